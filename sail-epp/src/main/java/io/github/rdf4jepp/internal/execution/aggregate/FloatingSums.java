package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.IntColumn;
import java.math.BigDecimal;

/**
 * A sum of doubles for each group, which is rounded only once. It is held as two doubles: the rounded sum, and what the
 * rounding has lost. What even the second cannot hold, which is rare, waits in a list.
 */
final class FloatingSums {
    /** A group has those two doubles, and the sum of its infinities and NaNs. */
    private static final int WIDTH = 6;

    private static final int LOST = 2;
    private static final int NOT_FINITE = 4;

    private final Guard guard;
    private final IntColumn sums;

    /** Each entry has the two halves of a double's bits. */
    private final GroupLists rest;

    FloatingSums(Guard guard) {
        this.guard = guard;
        this.sums = new IntColumn(guard);
        this.rest = new GroupLists(2, guard);
    }

    /** Adds a number so many times. */
    void add(int group, double number, long count) {
        sums.growTo(WIDTH * (group + 1L));
        int at = WIDTH * group;
        if (!Double.isFinite(number)) {
            set(at + NOT_FINITE, get(at + NOT_FINITE) + number);
        } else if (count == 1) {
            addFinite(group, number);
        } else if (!Double.isFinite(number * (double) count)) {
            list(group, number, count);
        } else {
            // A product with a power of two is exact.
            for (long left = count; left != 0; left &= left - 1) {
                addFinite(group, number * (double) Long.lowestOneBit(left));
            }
        }
    }

    void merge(int group, FloatingSums other, int otherGroup) {
        for (int at = WIDTH * otherGroup; at < WIDTH * (otherGroup + 1L) && at < other.sums.size(); at += 2) {
            add(group, other.get(at), 1);
        }
        for (int entry = other.rest.first(otherGroup); entry != GroupLists.END; entry = other.rest.after(entry)) {
            list(group, other.listed(entry), other.rest.count(entry));
        }
    }

    /** The sum of a group that has had a number. */
    double sum(int group) {
        int at = WIDTH * group;
        if (get(at + NOT_FINITE) != 0) {
            return get(at + NOT_FINITE);
        } else if (rest.first(group) == GroupLists.END) {
            return get(at) + get(at + LOST);
        }
        BigDecimal sum = new BigDecimal(get(at)).add(new BigDecimal(get(at + LOST)));
        for (int entry = rest.first(group); entry != GroupLists.END; entry = rest.after(entry)) {
            guard.tick();
            sum = sum.add(new BigDecimal(listed(entry)).multiply(BigDecimal.valueOf(rest.count(entry))));
        }
        return sum.doubleValue();
    }

    void clear() {
        sums.clear();
        rest.clear();
    }

    private void addFinite(int group, double number) {
        int at = WIDTH * group;
        double sum = get(at) + number;
        double error = errorOf(get(at), number, sum);
        double lost = get(at + LOST) + error;
        double left = errorOf(get(at + LOST), error, lost);
        if (Double.isNaN(left)) {
            // The sum has overflowed, though later numbers may bring it back.
            list(group, number, 1);
            return;
        } else if (left != 0) {
            list(group, left, 1);
        }
        set(at, sum);
        set(at + LOST, lost);
    }

    /** Exactly what the rounded sum of two doubles lacks, by Knuth's TwoSum. */
    private static double errorOf(double one, double other, double sum) {
        double taken = sum - one;
        return (one - (sum - taken)) + (other - taken);
    }

    private void list(int group, double number, long count) {
        long bits = Double.doubleToRawLongBits(number);
        int entry = rest.add(group, count);
        rest.set(entry, 0, (int) (bits >>> Integer.SIZE));
        rest.set(entry, 1, (int) bits);
    }

    private double listed(int entry) {
        return Double.longBitsToDouble(
                (long) rest.id(entry, 0) << Integer.SIZE | Integer.toUnsignedLong(rest.id(entry, 1)));
    }

    private double get(int at) {
        return Double.longBitsToDouble(sums.getLong(at));
    }

    private void set(int at, double value) {
        sums.setLong(at, Double.doubleToRawLongBits(value));
    }
}

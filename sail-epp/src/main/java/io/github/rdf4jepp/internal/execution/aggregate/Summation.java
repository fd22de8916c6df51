package io.github.rdf4jepp.internal.execution.aggregate;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.evaluator.Digits;
import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.value.Arithmetic;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.Objects;
import org.eclipse.rdf4j.model.Literal;
import org.jspecify.annotations.Nullable;

/**
 * {@code SUM} and {@code AVG}. Integers and decimals are added as digits with a scale, or as objects where they would
 * overflow. Floats and doubles are added apart. All of it is exact, so the order of the rows cannot show in the result.
 */
final class Summation implements Fold.OfValues, Fold.Mergeable {
    /** A group's state is a word of flags and the scale, and then the digits. */
    private static final int WIDTH = 3;

    private static final int BYTES_PER_LONG_SUM = 120;
    private static final int SCALE = 0xFF;
    private static final int HAS_DECIMAL = 1 << 8;
    private static final int HAS_FLOAT = 1 << 9;
    private static final int HAS_DOUBLE = 1 << 10;
    private static final int HAS_NO_NUMBER = 1 << 11;

    private final Execution execution;
    private final @Nullable Tally sizes;
    private final IntColumn states;
    private final FloatingSums floating;

    /** For each group that has any, the sum of the numbers that did not fit its digits, as quotients seldom do. */
    private @Nullable IntObjectHashMap<Number> longSums;

    /** The ids of such numbers, for the groups that came when memory was short. */
    private final GroupLists large;

    Summation(Execution execution, boolean averages) {
        this.execution = execution;
        this.sizes = averages ? new Tally(execution) : null;
        this.states = new IntColumn(execution.guard);
        this.floating = new FloatingSums(execution.guard);
        this.large = new GroupLists(1, execution.guard);
    }

    @Override
    public void add(GroupedRows rows, ValueVector values, int[] selected, int count) {
        if (sizes != null) {
            sizes.add(rows, values, selected, count);
        }
        states.growTo((long) WIDTH * rows.groupCount());
        boolean isOneGroup = rows.groupCount() == 1;
        if (isOneGroup && count > 0 && addAlike(values, rows.counts(), selected, count)) {
            return;
        }
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int tag = values.tags[row];
            int group = isOneGroup ? 0 : rows.groups()[row];
            long weight = rows.counts()[row];
            boolean isDone = tag == Tags.NONE
                    || (Tags.isExact(tag)
                            && addDigits(group, stateOf(tag), Digits.product(values.numbers[row], weight)));
            if (!isDone) {
                addOther(group, values, row, Counts.exact(weight));
            }
        }
    }

    /** Adds the rows of the only group at once if they are integers, or decimals of one scale, and tells whether it did. */
    private boolean addAlike(ValueVector values, long[] counts, int[] selected, int count) {
        int[] tags = values.tags;
        long[] numbers = values.numbers;
        int first = tags[selected[0]];
        int differences = 0;
        long sum = 0;
        long magnitudes = 0;
        long weights = 0;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            differences |= tags[row] ^ first;
            sum += numbers[row] * counts[row];
            magnitudes |= Math.abs(numbers[row]);
            weights |= counts[row];
        }
        int spareBits = Long.numberOfLeadingZeros(magnitudes)
                + Long.numberOfLeadingZeros(weights)
                + Long.numberOfLeadingZeros(count)
                - 2 * Long.SIZE;
        return Tags.kind(differences) == 0
                && (first == Tags.NONE
                        || (Tags.isExact(first)
                                && Tags.detail(differences) == 0
                                && spareBits > 0
                                && addDigits(0, stateOf(first), sum)));
    }

    private static int stateOf(int tag) {
        return Tags.kind(tag) == Tags.DECIMAL ? HAS_DECIMAL | Tags.detail(tag) : 0;
    }

    /** Adds digits with the flags and the scale of a state, unless they overflow, and tells whether it did. */
    private boolean addDigits(int group, int added, long digits) {
        int at = WIDTH * group;
        int state = states.get(at);
        long sum = states.getLong(at + 1);
        if (state == added) {
            sum = Digits.sum(sum, digits);
        } else {
            int scale = Math.max(state & SCALE, added & SCALE);
            sum = Digits.sum(
                    Digits.shifted(sum, scale - (state & SCALE)), Digits.shifted(digits, scale - (added & SCALE)));
            state = ((state | added) & ~SCALE) | scale;
        }
        if (sum == Digits.OVERFLOW) {
            return false;
        }
        states.set(at, state);
        states.setLong(at + 1, sum);
        return true;
    }

    private void addOther(int group, ValueVector values, int row, long count) {
        int kind = Tags.kind(values.tags[row]);
        if (kind == Tags.FLOAT || kind == Tags.DOUBLE) {
            flag(group, kind == Tags.FLOAT ? HAS_FLOAT : HAS_DOUBLE);
            floating.add(group, Double.longBitsToDouble(values.numbers[row]), count);
            return;
        }
        Number number = values.number(row);
        Number product = number == null || count == 1 ? number : Arithmetic.multiply(number, count);
        if (product == null) {
            flag(group, HAS_NO_NUMBER);
        } else {
            addLong(group, product);
        }
    }

    private void addLong(int group, Number number) {
        if (longSums == null) {
            longSums = new IntObjectHashMap<>();
        }
        Number known = longSums.get(group);
        if (known != null) {
            longSums.put(group, Arithmetic.add(known, number));
        } else if (execution.guard.chargeIfAmple(BYTES_PER_LONG_SUM)) {
            longSums.put(group, number);
        } else {
            large.set(large.add(group, 1), 0, execution.terms.computed(Arithmetic.literal(number)));
        }
    }

    /** The sum of a group's numbers that did not fit its digits, or null if it has none. */
    private @Nullable Number longSum(int group) {
        Number sum = longSums == null ? null : longSums.get(group);
        for (int entry = large.first(group); entry != GroupLists.END; entry = large.after(entry)) {
            execution.guard.tick();
            Number number = Objects.requireNonNull(Numbers.of((Literal) execution.terms.value(large.id(entry, 0))));
            sum = sum == null ? number : Arithmetic.add(sum, number);
        }
        return sum;
    }

    private void flag(int group, int flags) {
        states.set(WIDTH * group, states.get(WIDTH * group) | flags);
    }

    @Override
    public void merge(int group, Fold fold, int otherGroup) {
        Summation other = (Summation) fold;
        if ((long) WIDTH * otherGroup >= other.states.size()) {
            return;
        } else if (sizes != null && other.sizes != null) {
            sizes.merge(group, other.sizes, otherGroup);
        }
        states.growTo(WIDTH * (group + 1L));
        int state = other.states.get(WIDTH * otherGroup);
        long digits = other.states.getLong(WIDTH * otherGroup + 1);
        if (!addDigits(group, state, digits)) {
            flag(group, state & ~SCALE);
            addLong(group, numberOf(state, digits));
        }
        Number rest = other.longSum(otherGroup);
        if (rest != null) {
            addLong(group, rest);
        }
        floating.merge(group, other.floating, otherGroup);
    }

    private static Number numberOf(int state, long digits) {
        return (state & HAS_DECIMAL) == 0 ? (Number) digits : BigDecimal.valueOf(digits, state & SCALE);
    }

    @Override
    public int result(int group) {
        Number sum = (long) WIDTH * group < states.size() ? sum(group) : (Number) 0L;
        long size = sizes == null ? 0 : sizes.of(group);
        Number result = sum == null || size == 0 ? sum : Arithmetic.divide(sum, size);
        if (result instanceof Long integer) {
            return execution.integers.id(integer);
        }
        return result == null ? Graph.ANY : execution.terms.computed(Arithmetic.literal(result));
    }

    private @Nullable Number sum(int group) {
        int state = states.get(WIDTH * group);
        if ((state & HAS_NO_NUMBER) != 0) {
            return null;
        }
        Number sum = numberOf(state, states.getLong(WIDTH * group + 1));
        Number rest = longSum(group);
        sum = rest == null ? sum : Arithmetic.add(sum, rest);
        if ((state & HAS_DOUBLE) != 0) {
            return Arithmetic.add(sum, floating.sum(group));
        }
        return (state & HAS_FLOAT) == 0 ? sum : Arithmetic.add(sum, (float) floating.sum(group));
    }

    @Override
    public void clear() {
        states.clear();
        floating.clear();
        large.clear();
        if (longSums != null) {
            execution.guard.release((long) BYTES_PER_LONG_SUM * longSums.size());
            longSums = null;
        }
        if (sizes != null) {
            sizes.clear();
        }
    }
}

package io.github.rdf4jepp.internal.engine.relation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** How many walks lead to each end. */
public final class Counts {
    /** Stands for this many or more. That is no error while only the first few rows are wanted. */
    public static final long COUNTLESS = Long.MAX_VALUE;

    private static final int BYTES_PER_END = 48;
    private static final int CHARGE_EVERY = 1024;

    private final Guard guard;
    private final IntIntHashMap indexes = new IntIntHashMap();
    private final IntArrayList ends = new IntArrayList();
    private final LongArrayList counts = new LongArrayList();

    public Counts(Guard guard) {
        this.guard = guard.child();
    }

    /** All the ends from one start. */
    public static Counts of(Relation relation, int start, Guard guard) {
        Counts counts = new Counts(guard);
        counts.addAll(relation.from(start), 1);
        return counts;
    }

    /** The sum of two counts, or {@link #COUNTLESS}. */
    public static long add(long left, long right) {
        return left + right < 0 ? COUNTLESS : left + right;
    }

    /** The product of two counts, or {@link #COUNTLESS}. */
    public static long multiply(long left, long right) {
        return Math.multiplyHigh(left, right) != 0 || left * right < 0 ? COUNTLESS : left * right;
    }

    /** The count, for a caller that needs its very number. */
    public static long exact(long count) {
        if (count == COUNTLESS) {
            throw new QueryEvaluationException("the query has more than " + (COUNTLESS - 1)
                    + " solutions, which cannot be counted; use DISTINCT, or {l,h} in place of {{l,h}}");
        }
        return count;
    }

    public void put(int end, long count) {
        guard.tick();
        int slot = indexes.indexOf(end);
        if (indexes.indexExists(slot)) {
            int index = indexes.indexGet(slot);
            counts.set(index, add(counts.get(index), count));
            return;
        }
        if (ends.size() % CHARGE_EVERY == CHARGE_EVERY - 1) {
            guard.charge(CHARGE_EVERY * BYTES_PER_END);
        }
        indexes.indexInsert(slot, end, ends.size());
        ends.add(end);
        counts.add(count);
    }

    /** Adds each of the cursor's ends, some number of times. Closes the cursor. */
    public void addAll(Ends cursor, long times) {
        try (cursor) {
            while (cursor.next()) {
                put(cursor.end, multiply(cursor.count, times));
            }
        }
    }

    long countOf(int end) {
        int index = indexes.getOrDefault(end, -1);
        return index < 0 ? 0 : counts.get(index);
    }

    public int size() {
        return ends.size();
    }

    long bytes() {
        return 256 + (long) size() * BYTES_PER_END;
    }

    /** The walks that go on from these ends through the relation, one start at a time. */
    public Ends through(Relation relation) {
        relation.prefetch(ends.buffer, 0, size());
        return new Chain() {
            private int index;

            @Override
            public @Nullable Ends open() {
                if (index == size()) {
                    return null;
                }
                guard.tick();
                times = counts.get(index);
                return relation.from(ends.get(index++));
            }
        };
    }

    public Ends cursor() {
        return new Ends() {
            private int index;

            @Override
            public boolean next() {
                if (index == size()) {
                    return false;
                }
                end = ends.get(index);
                count = counts.get(index++);
                return true;
            }
        };
    }

    public void release() {
        guard.releaseAll();
    }
}

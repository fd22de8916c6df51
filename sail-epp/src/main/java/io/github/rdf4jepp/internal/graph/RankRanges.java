package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntArrayList;

/** An immutable set of the ranks of a {@link ValueIndex}, as ascending ranges that are not empty and do not touch. */
public final class RankRanges {
    /** No ranks. */
    public static final RankRanges NONE = new RankRanges(new int[0]);

    /** The start of each range, and then its end. */
    private final int[] bounds;

    private RankRanges(int[] bounds) {
        this.bounds = bounds;
    }

    /** The ranks from the first up to before the second. */
    public static RankRanges of(int from, int to) {
        return from < to ? new RankRanges(new int[] {from, to}) : NONE;
    }

    /** How many ranges there are. */
    public int count() {
        return bounds.length / 2;
    }

    /** How many ranks there are. */
    public int size() {
        int size = 0;
        for (int range = 0; range < count(); range++) {
            size += to(range) - from(range);
        }
        return size;
    }

    /** The first rank of a range. */
    public int from(int range) {
        return bounds[2 * range];
    }

    /** One past the last rank of a range. */
    public int to(int range) {
        return bounds[2 * range + 1];
    }

    /** The ranks that are in both. */
    public RankRanges intersection(RankRanges other) {
        return combine(other, 2);
    }

    /** The ranks that are in either. */
    public RankRanges union(RankRanges other) {
        return combine(other, 1);
    }

    /** A rank is in a set if an odd number of the set's bounds are at or below it. */
    private RankRanges combine(RankRanges other, int leastSets) {
        IntArrayList combined = new IntArrayList();
        int own = 0;
        int others = 0;
        while (own < bounds.length || others < other.bounds.length) {
            int rank = Math.min(bound(own), other.bound(others));
            own += bound(own) == rank ? 1 : 0;
            others += other.bound(others) == rank ? 1 : 0;
            if ((own % 2 + others % 2 >= leastSets) != (combined.size() % 2 == 1)) {
                combined.add(rank);
            }
        }
        return new RankRanges(combined.toArray());
    }

    private int bound(int index) {
        return index < bounds.length ? bounds[index] : Integer.MAX_VALUE;
    }
}

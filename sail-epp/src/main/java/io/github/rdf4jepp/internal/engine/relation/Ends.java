package io.github.rdf4jepp.internal.engine.relation;

/** A cursor over the ends of the walks from one start. An end may come again, and then its counts add up. */
public abstract class Ends implements AutoCloseable {
    public int end;
    public long count = 1;

    /** Moves to the next end, if there is one. */
    public abstract boolean next();

    /** No ends. */
    public static Ends none() {
        return one(0, 0);
    }

    /** One end, or none for a count of zero. */
    public static Ends one(int end, long count) {
        Ends ends = new Ends() {
            private boolean taken;

            @Override
            public boolean next() {
                boolean first = !taken;
                taken = true;
                return first && this.count > 0;
            }
        };
        ends.end = end;
        ends.count = count;
        return ends;
    }

    /** Takes coming ends that are cheap to know, count once and have the current one's length, and tells how many. */
    public int drain(int[] into) {
        return 0;
    }

    /** The sum of the remaining counts. */
    public long total() {
        long total = 0;
        while (next()) {
            total = Counts.add(total, count);
        }
        return total;
    }

    /** The triples on the shortest walk to the current end. Only the cursors of a search by levels know. */
    public long length() {
        throw new UnsupportedOperationException("these are not shortest walks");
    }

    @Override
    public void close() {}
}

package io.github.rdf4jepp.internal.engine;

/** A cursor over the ends of the walks from one start. An end may come again, and then its counts add up. */
abstract class Ends implements AutoCloseable {
    int end;
    long count = 1;

    abstract boolean next();

    static Ends none() {
        return one(0, 0);
    }

    /** One end, or none for a count of zero. */
    static Ends one(int end, long count) {
        Ends ends = new Ends() {
            private boolean taken;

            @Override
            boolean next() {
                boolean first = !taken;
                taken = true;
                return first && this.count > 0;
            }
        };
        ends.end = end;
        ends.count = count;
        return ends;
    }

    /** Copies some of the coming ends, if any are already known, and tells how many. It does no work to find them. */
    int peek(int[] into) {
        return 0;
    }

    /** Takes coming ends that are cheap to know, count once and have the current one's length, and tells how many. */
    int drain(int[] into) {
        return 0;
    }

    /** The sum of the remaining counts. */
    long total() {
        long total = 0;
        while (next()) {
            total = Counts.add(total, count);
        }
        return total;
    }

    /** The triples on the shortest walk to the current end. Only the cursors of shortest walks know. */
    long length() {
        throw new UnsupportedOperationException("these are not shortest walks");
    }

    /** Subject, predicate and object of each triple on that walk. */
    int[] walk() {
        throw new UnsupportedOperationException("these walks were not recorded");
    }

    @Override
    public void close() {}
}

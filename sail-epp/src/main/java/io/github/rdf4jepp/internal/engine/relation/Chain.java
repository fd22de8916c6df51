package io.github.rdf4jepp.internal.engine.relation;

import org.jspecify.annotations.Nullable;

/** The ends of several cursors, each opened when its turn comes. */
abstract class Chain extends Ends {
    /** What the counts of the open cursor are multiplied by. */
    long times = 1;

    private @Nullable Ends part;
    private boolean finished;

    /** The next cursor, or null after the last. */
    abstract @Nullable Ends open();

    @Override
    public final boolean next() {
        while (!finished) {
            if (part != null && part.next()) {
                end = part.end;
                count = Counts.multiply(part.count, times);
                return true;
            }
            closePart();
            part = open();
            finished = part == null;
        }
        return false;
    }

    @Override
    public final int drain(int[] into) {
        return part == null || times != 1 ? 0 : part.drain(into);
    }

    @Override
    public void close() {
        finished = true;
        closePart();
    }

    private void closePart() {
        Ends open = part;
        part = null;
        if (open != null) {
            open.close();
        }
    }
}

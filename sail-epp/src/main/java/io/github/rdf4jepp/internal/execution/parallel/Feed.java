package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import org.jspecify.annotations.Nullable;

/** One batch, or some buffered rows. It never touches the frame's row. */
final class Feed implements Batches {
    private final Batch copy;
    private @Nullable Batch given;
    private @Nullable RowBuffer buffer;
    private int next;
    private int limit;

    /** The slots are those of the buffers. */
    Feed(int[] slots) {
        this.copy = new Batch(slots);
    }

    void follow(Batch rows) {
        close();
        given = rows;
    }

    void replay(RowBuffer rows, int from, int to) {
        given = null;
        buffer = rows;
        next = from;
        limit = to;
    }

    @Override
    public void open() {}

    @Override
    public @Nullable Batch next() {
        if (buffer != null && next < limit) {
            buffer.read(next, Math.min(limit - next, Batch.MOST_ROWS), copy);
            next += copy.size;
            return copy;
        }
        Batch rows = given;
        given = null;
        return rows;
    }

    @Override
    public void close() {
        given = null;
        buffer = null;
    }
}

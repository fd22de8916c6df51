package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import org.jspecify.annotations.Nullable;

/** An operator that decides on all the rows of a batch at once, and gives each at most one match. */
public abstract class OneToOne implements Operator {
    private @Nullable Batch input;

    /** The matches of the rows, in their order, or null for none. */
    protected abstract @Nullable Batch apply(Batch rows);

    @Override
    public final void open(Batch rows) {
        input = rows;
    }

    @Override
    public final @Nullable Batch next() {
        Batch rows = input;
        input = null;
        return rows == null ? null : apply(rows);
    }

    @Override
    public final void close() {
        input = null;
    }
}

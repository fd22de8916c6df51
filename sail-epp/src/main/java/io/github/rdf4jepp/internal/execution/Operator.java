package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows with its solutions. Each row of a result extends the input's row at its {@link Batch#sources source}. It
 * has columns for the slots that the operator may bind and that something reads; all others are as in that source. Its
 * count is the operator's own, which the reader multiplies by the source's.
 */
public interface Operator {
    /** Begins on some rows, which must stay as they are until it has ended. It may be opened again after that. */
    void open(Batch rows);

    /** The next matches, which are at least one and last until the next call. After null, the operator is closed. */
    @Nullable
    Batch next();

    /** Ends early. It is harmless on an operator that is closed. */
    void close();

    /** Drops what it keeps from one opening to the next to avoid repeats. Its pipeline calls this as it begins. */
    default void restart() {}

    /** Says that it will be opened on these rows, so that it can start its remote look-ups. It must be closed. */
    default void announce(Batch rows) {}
}

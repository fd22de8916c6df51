package io.github.rdf4jepp.internal.execution.batch;

import org.jspecify.annotations.Nullable;

/**
 * A cursor over batches of rows. After each call the frame's row is as it was at the opening, and until the next the
 * reader may load rows into it. It can be opened again.
 */
public interface Batches {
    /** Begins with the frame's row as it is now. */
    void open();

    /** The next rows, which are at least one and are the reader's until it asks again. After null, it is closed. */
    @Nullable
    Batch next();

    /** Ends early. It is harmless on a cursor that is closed. */
    void close();
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.batch.Batch;

/** Tells whether the pattern of an {@code EXISTS} or a {@code MINUS} has a solution for a row. */
public interface PatternTest {
    /** Writes the answer for each of the first so many selected rows, at the row's index. */
    void test(Batch rows, int[] selected, int count, boolean[] found);

    /** See {@link Operator#announce}. */
    default void announce(Batch rows) {}
}

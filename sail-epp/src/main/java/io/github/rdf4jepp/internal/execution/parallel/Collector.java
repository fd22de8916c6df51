package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.batch.Batch;

/**
 * What keeps the rows of a {@link WholeInput}, or a summary of them. Each thread fills one of its own.
 *
 * @param <T> its own type
 */
public interface Collector<T extends Collector<T>> {
    /** Takes some rows. */
    void add(Batch rows);

    /** How many entries it keeps. */
    int size();

    /** Before the merges, hears of another's entries, in the order in which a single thread would have made them. */
    default void expect(T other, int from, int to) {}

    /** Takes all that another has taken. */
    void merge(T other);

    /** Forgets all rows, and gives its memory back. */
    void clear();
}

package io.github.rdf4jepp.internal.execution.batch;

/** How far an operator may run ahead of its reader. */
public enum Pace {
    /** No row is looked for before it is asked for. */
    ROW,
    /** Batches begin small and double, so a reader who stops early has not paid for much more than was read. */
    GROWING,
    /** All rows will be read, so batches are full from the first. */
    FULL
}

package io.github.rdf4jepp.internal.engine.relation;

/** One search from many starts, which come one at a time. */
public interface Reach {
    /** The ends from the start that no earlier start has given. The earlier cursors must have been read to their ends. */
    Ends further(int start);

    /** Begins again, with no start. */
    void forget();
}

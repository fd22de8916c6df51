package io.github.rdf4jepp.internal.engine;

/** A compiled test of one triple. */
interface Check {
    boolean passes(int subject, int predicate, int object);
}

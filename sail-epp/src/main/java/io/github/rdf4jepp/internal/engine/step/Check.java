package io.github.rdf4jepp.internal.engine.step;

/** A compiled test of one triple. */
public interface Check {
    boolean passes(int subject, int predicate, int object);
}

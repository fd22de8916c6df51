package io.github.rdf4jepp.naive;

/** What a random query may use beyond SPARQL 1.1. */
public enum Feature {
    /** Positions, tests, {@code &}, {@code ~} and bounded repetition. */
    EXTENDED,
    /** Variables in tests that take their values from outside the path. */
    OUTER_VALUES,
    AXES,
    VARIABLES,
    NAMED,
    SHORTEST
}

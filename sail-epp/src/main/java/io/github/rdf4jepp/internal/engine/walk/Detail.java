package io.github.rdf4jepp.internal.engine.walk;

/** How much a caller needs to know of the selected walks between two ends. Less can be much cheaper. */
public enum Detail {
    /** The length and cost of any one of them. */
    ONE,
    /** How many there are of each length. */
    COUNTS_WITHOUT_COST,
    /** How many there are of each length and cost. */
    COUNTS,
    /** Each one, with its crossings. */
    CROSSINGS
}

package io.github.rdf4jepp.internal.execution.evaluator;

/** What a part of an expression costs for one row, against looking its result up. */
enum Effort {
    /** About as much, so that to remember results gains nothing. */
    SLIGHT,

    /** A few times as much. */
    MODERATE,

    /** Tens of times as much, since it makes a text or a term. */
    GREAT;

    Effort max(Effort other) {
        return compareTo(other) < 0 ? other : this;
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the ways in which a path can have matched a walk so far. Each way on is one {@link Branch}, so no walk comes twice. */
final class Fork {
    static final long UNCOUNTED = -1;

    final int term;

    /** With {@link #length}, the best way from here to the walk's end, as far as {@link Moves} knows. */
    long cost;

    long length;

    /** Where the last crossing led, and once {@link #isClosed} all that follows without another. */
    List<Callers.Spot> spots;

    boolean isClosed;
    boolean accepts;
    Branch @Nullable [] branches;

    /** How many walks go on from here. */
    long count = UNCOUNTED;

    /** One crossing. */
    record Branch(int subject, int predicate, int object, long cost, Fork to) {}

    Fork(int term, List<Callers.Spot> spots) {
        this.term = term;
        this.spots = spots;
    }
}

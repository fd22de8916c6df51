package io.github.rdf4jepp.internal.engine.walk;

/**
 * A graph of places whose moves spell walks, with calls. One walk may have many ways through it, which {@link Forks} joins.
 * A place stands on a term, and a place to return to is what a call leaves behind.
 */
interface Moves {
    /** For a call that may not end where it did. */
    long NOWHERE = -1;

    /** Takes the moves that cross nothing. */
    interface Silent {
        void stay(long to);

        void call(long entry, long returnTo);
    }

    /** Takes the moves that cross a triple. */
    interface Crossing {
        void cross(int subject, int predicate, int object, long to);
    }

    int term(long place);

    /** Whether the walk, or the call that it is in, may end here. */
    boolean isExit(long place);

    void silent(long place, Silent taker);

    void crossings(long place, Crossing taker);

    /** Where a call's caller goes on, or {@link #NOWHERE}. */
    long resume(long returnTo, long exit);

    /** With {@link #length}, the best way from a place, or a place to return to, to an exit; or zero if that is unknown. */
    long cost(long place);

    long length(long place);
}

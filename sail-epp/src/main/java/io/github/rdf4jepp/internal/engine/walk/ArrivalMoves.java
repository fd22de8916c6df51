package io.github.rdf4jepp.internal.engine.walk;

/**
 * The moves that lead back along a search's arrivals, from an end to its start. A place is a visit. None is a dead end,
 * and each knows its exact distance.
 */
record ArrivalMoves(Visits visits, WalkRules rules) implements Moves {
    @Override
    public int term(long place) {
        return visits.term((int) place);
    }

    /** No edge of an automaton leads into its initial state, so only the start of a call is in it. */
    @Override
    public boolean isExit(long place) {
        int state = visits.state((int) place);
        return state == rules.state(state).procedure.initial();
    }

    @Override
    public void silent(long place, Silent taker) {
        for (int arrival = visits.firstArrival((int) place);
                arrival != Visits.NONE;
                arrival = visits.nextArrival(arrival)) {
            if (visits.subject(arrival) == Visits.STAY) {
                taker.stay(visits.from(arrival));
            } else if (visits.subject(arrival) == Visits.RETURN) {
                taker.call(visits.object(arrival), visits.from(arrival));
            }
        }
    }

    @Override
    public void crossings(long place, Crossing taker) {
        for (int arrival = visits.firstArrival((int) place);
                arrival != Visits.NONE;
                arrival = visits.nextArrival(arrival)) {
            if (visits.subject(arrival) >= 0) {
                taker.cross(
                        visits.subject(arrival),
                        visits.predicate(arrival),
                        visits.object(arrival),
                        visits.from(arrival));
            }
        }
    }

    @Override
    public long resume(long returnTo, long exit) {
        return returnTo;
    }

    @Override
    public long cost(long place) {
        return visits.cost((int) place);
    }

    @Override
    public long length(long place) {
        return visits.length((int) place);
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;

/** One best walk between two terms, found where a search from each meets the other. */
final class Junction extends WalkCursor {
    private final WalkSearch fromStart;
    private final WalkSearch fromEnd;
    private final Amounts amounts;
    private final Guard guard;
    private int head = Visits.NONE;
    private int tail = Visits.NONE;
    private boolean isTaken;

    /** The second search runs the first one's automaton in reverse. Neither has advanced. */
    Junction(WalkSearch fromStart, WalkSearch fromEnd, boolean hasCalls, Guard guard) {
        super(fromStart.plan.edgeCosts().amounts);
        this.fromStart = fromStart;
        this.fromEnd = fromEnd;
        this.amounts = fromStart.plan.edgeCosts().amounts;
        this.guard = guard;
        end = fromEnd.start;
        fromStart.onTopVisit(visit -> offer(visit, fromEnd.counterpart(fromStart, visit)));
        fromEnd.onTopVisit(visit -> offer(fromStart.counterpart(fromEnd, visit), visit));
        Agenda ahead = fromStart.agenda();
        Agenda behind = fromEnd.agenda();
        while (ahead.size() > 0 && behind.size() > 0 && mayImprove(ahead, behind, hasCalls)) {
            (ahead.size() <= behind.size() ? fromStart : fromEnd).advance();
        }
    }

    @Override
    public boolean next() {
        boolean isFirst = !isTaken;
        isTaken = true;
        return isFirst && head != Visits.NONE;
    }

    @Override
    public void close() {
        fromStart.release();
        fromEnd.release();
    }

    @Override
    IdWalk found() {
        return fromStart
                .visits
                .bestWalk(head)
                .then(fromEnd.visits.bestWalk(tail).reverse(), guard);
    }

    /** A call can be one long edge that neither side has crossed yet, so there only one side's progress counts. */
    private boolean mayImprove(Agenda ahead, Agenda behind, boolean hasCalls) {
        return hasCalls
                ? isBetter(ahead.cost(), ahead.length()) && isBetter(behind.cost(), behind.length())
                : isBetter(amounts.add(ahead.cost(), behind.cost()), ahead.length() + behind.length());
    }

    private boolean isBetter(long otherCost, long otherLength) {
        return otherLength <= fromStart.plan.longest()
                && (head == Visits.NONE || amounts.compare(otherCost, otherLength, cost, length) < 0);
    }

    private void offer(int first, int second) {
        if (first != Visits.NONE && second != Visits.NONE) {
            long sum = amounts.add(fromStart.visits.cost(first), fromEnd.visits.cost(second));
            long crossings = WalkSearch.sum(fromStart.visits.length(first), fromEnd.visits.length(second));
            if (isBetter(sum, crossings)) {
                cost = sum;
                length = crossings;
                head = first;
                tail = second;
            }
        }
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Selection;

/**
 * Every walk that a search's arrivals spell, traced back from each end: those that tie for best, or with all arrivals
 * kept, all of them.
 */
final class TracedWalks extends EndByEnd {
    private final Forks forks;
    private final DepthFirst tracer;
    private final Detail detail;
    private final boolean takesTies;
    private boolean isCounted;

    TracedWalks(WalkSearch search, Goal goal, Selection.Mode mode, Detail detail, Guard parent) {
        super(search, goal, parent);
        this.detail = detail;
        takesTies = search.plan.keep() == SearchPlan.Keep.TIES;
        forks = Forks.behind(search, guard);
        WalkStack stack = new WalkStack(mode, search.start, forks.amounts, guard);
        tracer = new DepthFirst(forks, stack, takesTies ? SearchPlan.NO_LIMIT : search.plan.longest(), guard);
    }

    @Override
    void begin(int visit) {
        while (takesTies ? !search.isPast(cost, length) : search.agenda().size() > 0) {
            search.advance();
        }
        Fork fork = forks.at(visit);
        isCounted = takesTies
                && detail != Detail.CROSSINGS
                && (detail == Detail.COUNTS_WITHOUT_COST
                        || search.plan.edgeCosts().hasOneSpelling());
        if (isCounted) {
            count = forks.count(fork);
        } else {
            tracer.begin(fork);
        }
    }

    @Override
    boolean nextOfEnd(boolean isFirst) {
        if (isCounted) {
            return isFirst;
        }
        boolean isFound = tracer.next() != null;
        cost = tracer.stack.cost();
        length = tracer.stack.length();
        return isFound;
    }

    @Override
    IdWalk found() {
        return tracer.stack.walk().reverse();
    }
}

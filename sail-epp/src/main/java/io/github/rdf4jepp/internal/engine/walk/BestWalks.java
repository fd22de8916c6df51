package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;

/** One best walk to each end. */
final class BestWalks extends EndByEnd {
    private int last;

    BestWalks(WalkSearch search, Goal goal, Guard guard) {
        super(search, goal, guard);
    }

    @Override
    void begin(int visit) {
        last = visit;
    }

    @Override
    boolean nextOfEnd(boolean isFirst) {
        return isFirst;
    }

    @Override
    IdWalk found() {
        return search.visits.bestWalk(last);
    }
}

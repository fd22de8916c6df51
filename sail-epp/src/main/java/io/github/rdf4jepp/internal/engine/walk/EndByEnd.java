package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;

/** A cursor that takes the ends of a search as they are settled, and gives all the walks to one before the next. */
abstract class EndByEnd extends WalkCursor {
    final WalkSearch search;
    final Guard guard;

    private final Goal goal;
    private int read;
    private boolean isInEnd;
    private boolean isFinished;
    private long before;

    /**
     * Which ends are wanted. Either term may be {@link Graph#ANY}.
     *
     * @param only the one that is; its search is kept for further pairs
     * @param except one that is not
     */
    record Goal(int only, int except) {
        boolean wants(int term) {
            return term != except && (only == Graph.ANY || term == only);
        }
    }

    EndByEnd(WalkSearch search, Goal goal, Guard guard) {
        super(search.plan.edgeCosts().amounts);
        this.search = search;
        this.goal = goal;
        this.guard = guard.child();
    }

    /** Starts on the end of a visit. */
    abstract void begin(int visit);

    /** Moves to the next walk to that end, if there is one. */
    abstract boolean nextOfEnd(boolean isFirst);

    @Override
    public final boolean next() {
        before += count;
        while (!isInEnd || !nextOfEnd(false)) {
            int visit = nextEnd();
            isInEnd = visit != Visits.NONE;
            if (!isInEnd) {
                return false;
            }
            end = search.visits.term(visit);
            cost = search.visits.cost(visit);
            length = search.visits.length(visit);
            count = 1;
            before = 0;
            begin(visit);
            isInEnd = nextOfEnd(true);
            if (isInEnd) {
                break;
            }
        }
        return true;
    }

    @Override
    public final long before() {
        return before;
    }

    @Override
    public final void close() {
        guard.releaseAll();
        if (goal.only == Graph.ANY) {
            search.release();
        }
    }

    /** The fork of the walks of every length to the current end. */
    final Fork forkOfEnd(Forks forks) {
        LongArrayList places = new LongArrayList();
        for (int visit = search.accepting(end); visit != Visits.NONE; visit = search.visits.sibling(visit)) {
            places.add(visit);
        }
        return forks.at(places.toArray());
    }

    private int nextEnd() {
        IntArrayList ends = search.ends();
        if (goal.only != Graph.ANY) {
            int visit = isFinished || !goal.wants(goal.only) ? Visits.NONE : awaitEnd(goal.only);
            isFinished = true;
            return visit;
        }
        while (true) {
            if (read < ends.size()) {
                int visit = ends.get(read++);
                if (goal.wants(search.visits.term(visit))) {
                    return visit;
                }
            } else if (!search.advance()) {
                return Visits.NONE;
            }
        }
    }

    private int awaitEnd(int term) {
        int visit = search.end(term);
        while (visit == Visits.NONE && search.advance()) {
            visit = search.end(term);
        }
        return visit;
    }
}

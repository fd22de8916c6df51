package io.github.rdf4jepp.internal.engine.search;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Meeting} for {@code +} or {@code *} over arrays. It knows what each term will cost before it expands it, so
 * it comes at a hub from the other side. That makes {@code ?class :subClassOf* :Thing} a short walk upwards, until so
 * many classes were asked about that listing those below {@code :Thing} is cheaper.
 */
final class ClosureMeeting {
    private static final int BYTES_PER_EDGE_OF_COMPONENTS = 64;

    private final Guard guard;
    private final boolean reflexive;
    private final Side forward;
    private final Side backward;

    /** The side with the shorter rows, along which a term leads to few others. */
    private final Side narrow;

    private long untilComponents;
    private @Nullable Components components;

    private ClosureMeeting(Guard guard, boolean reflexive, SparseRows[] forward, SparseRows[] backward) {
        this.guard = guard;
        this.reflexive = reflexive;
        this.forward = new Side(forward);
        this.backward = new Side(backward);
        this.narrow = this.forward.keyCount >= this.backward.keyCount ? this.forward : this.backward;
        this.untilComponents = guard.workers().least((int) (narrow.edgeCount / Searching.SHARE_FOR_COMPONENTS));
    }

    /** Null unless each step of the closure has arrays, and no test but its predicates. */
    static @Nullable ClosureMeeting of(LevelSearch closure, Guard guard) {
        List<SparseRows> forward = new ArrayList<>();
        List<SparseRows> backward = new ArrayList<>();
        for (Relation relation : closure.steps) {
            if (!(relation instanceof StepRelation step)
                    || !step.addRows(false, forward)
                    || !step.addRows(true, backward)) {
                return null;
            }
        }
        return new ClosureMeeting(
                guard, closure.reflexive, forward.toArray(new SparseRows[0]), backward.toArray(new SparseRows[0]));
    }

    boolean joins(int start, int end) {
        if (reflexive && start == end) {
            return true;
        } else if (backward.origin == end && (backward.reached.contains(start) || backward.isDone())) {
            return backward.reached.contains(start);
        } else if (forward.origin == start && (forward.reached.contains(end) || forward.isDone())) {
            return forward.reached.contains(end);
        }
        Components known = components;
        if (known != null) {
            int from = known.explore(narrow.equals(forward) ? start : end);
            int to = known.labelOf(narrow.equals(forward) ? end : start);
            if (to < 0 || to >= from) {
                return to == from && Components.isCycle(from);
            }
        } else if (untilComponents <= 0
                && Math.min(forward.origins, backward.origins)
                        >= guard.workers().least(Searching.PAIRS_BEFORE_COMPONENTS)) {
            turnToComponents();
        }
        return meet(start, end);
    }

    /** They tell at once whether two terms lie on one cycle, and often that one cannot lead to the other. */
    private void turnToComponents() {
        if (guard.available() - narrow.edgeCount * BYTES_PER_EDGE_OF_COMPONENTS > guard.limit() / 2) {
            components = new Components(narrow::addSuccessors, term -> {}, guard);
        } else {
            untilComponents = Long.MAX_VALUE;
        }
    }

    private boolean meet(int start, int end) {
        if (forward.origin != start && backward.origin != end) {
            forward.work = 0;
            backward.work = 0;
        }
        if (forward.origin != start) {
            forward.begin(start);
        }
        if (backward.origin != end) {
            backward.begin(end);
        }
        while (!forward.isDone() && !backward.isDone()) {
            boolean goesForward = forward.work + forward.nextCost <= backward.work + backward.nextCost;
            if (goesForward ? forward.expand(backward) : backward.expand(forward)) {
                return true;
            }
        }
        return false;
    }

    /** The terms that are one step or more from an origin. */
    private final class Side {
        private final SparseRows[] steps;
        private final IdSet reached = new IdSet(guard);
        private int origin = Graph.ANY;
        /** The next term to expand, where -1 is the origin. */
        private int next;

        private int nextCost;
        private long work;
        private long origins;
        private long keyCount;
        private long edgeCount;

        Side(SparseRows[] steps) {
            this.steps = steps;
            for (SparseRows step : steps) {
                keyCount += step.keyCount();
                edgeCount += step.size();
            }
        }

        void addSuccessors(IntArrayList edges, int term) {
            for (SparseRows step : steps) {
                int row = step.row(term);
                for (int edge = step.startOrNone(row), limit = step.start(row + 1); edge < limit; edge++) {
                    edges.add(step.target(edge));
                }
            }
        }

        void begin(int term) {
            origin = term;
            origins++;
            reached.clear();
            next = -1;
            nextCost = costOf(term);
        }

        boolean isDone() {
            return next == reached.size();
        }

        /** Expands one term, and tells whether that met the other side. */
        boolean expand(Side other) {
            int term = next < 0 ? origin : reached.get(next);
            int known = reached.size();
            reached.spread(steps, term, 0, 0);
            guard.spend(nextCost);
            work += nextCost;
            untilComponents -= nextCost;
            nextCost = ++next == reached.size() ? 0 : costOf(reached.get(next));
            for (int i = known; i < reached.size(); i++) {
                if (reached.get(i) == other.origin || other.reached.contains(reached.get(i))) {
                    return true;
                }
            }
            return false;
        }

        private int costOf(int term) {
            int cost = 1;
            for (SparseRows step : steps) {
                cost += step.degree(term);
            }
            return cost;
        }
    }
}

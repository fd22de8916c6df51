package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.SparseRows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Meeting} for {@code +} or {@code *} over arrays. It knows what each term will cost before it expands it, so
 * it comes at a hub from the other side. That makes {@code ?class :subClassOf* :Thing} a short walk upwards, until so
 * many classes were asked about that listing those below {@code :Thing} is cheaper.
 */
final class ClosureMeeting {
    private final Guard guard;
    private final boolean reflexive;
    private final Side forward;
    private final Side backward;

    private ClosureMeeting(Guard guard, boolean reflexive, SparseRows[] forward, SparseRows[] backward) {
        this.guard = guard;
        this.reflexive = reflexive;
        this.forward = new Side(forward);
        this.backward = new Side(backward);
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

        Side(SparseRows[] steps) {
            this.steps = steps;
        }

        void begin(int term) {
            origin = term;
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
            for (SparseRows step : steps) {
                step.addTargets(term, reached);
            }
            guard.spend(nextCost);
            work += nextCost;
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

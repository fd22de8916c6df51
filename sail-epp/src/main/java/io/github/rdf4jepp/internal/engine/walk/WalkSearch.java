package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search over graph × automaton, by cost and then by length. Each call runs its procedure once for each start, and
 * hands its ends back to all its callers.
 */
final class WalkSearch {
    private static final int BYTES_PER_CALL = 400;
    private static final int BYTES_PER_ENTRY = 32;

    final SearchPlan plan;
    final int start;
    final Visits visits;

    private final Guard guard;
    private final Amounts amounts;
    private final EdgeCosts edgeCosts;
    private final boolean byCost;
    private final boolean tellsLengthsApart;
    private final boolean dropsWorse;
    private final Agenda agenda;
    private final Call top;
    private final List<Call> calls = new ArrayList<>();
    private final LongObjectHashMap<Call> byStart = new LongObjectHashMap<>();
    private @Nullable IntConsumer onTopVisit;
    private long progress;

    /** One procedure, run from one start. */
    private final class Call {
        final int id = calls.size();
        final WalkRules.Procedure procedure;
        final IntArrayList ends = new IntArrayList();

        /** A visit and its move, for each caller. */
        final IntArrayList callers = new IntArrayList(0);

        private final PlaceTable latest;

        Call(WalkRules.Procedure procedure) {
            this.procedure = procedure;
            this.latest = new PlaceTable(id == 0 ? procedure.automaton().states() : 0, guard);
        }

        /** The latest visit to the term in the state. */
        int find(int state, int term) {
            return latest.get(state, term);
        }

        int add(WalkRules.State state, int term, int sibling) {
            int visit = visits.add(id, state.id, term, sibling);
            latest.set(state.index, term, visit);
            return visit;
        }
    }

    WalkSearch(SearchPlan plan, WalkRules.Procedure procedure, int start, Guard guard) {
        this.plan = plan;
        this.start = start;
        this.guard = guard.child();
        edgeCosts = plan.edgeCosts();
        amounts = edgeCosts.amounts;
        byCost = plan.byCost();
        tellsLengthsApart = plan.tellsLengthsApart();
        dropsWorse = !tellsLengthsApart && plan.keep() != SearchPlan.Keep.ALL;
        visits = new Visits(this.guard);
        agenda = plan.byCost() || !procedure.automaton().isPlain()
                ? new Agenda.PackedHeap(amounts, this.guard)
                : new Agenda.Levels();
        top = begin(procedure, start);
    }

    /** Tells the listener whenever the outermost procedure gets a better walk to some term and state. */
    void onTopVisit(IntConsumer listener) {
        onTopVisit = listener;
    }

    /** The visit of the outermost procedure to the term and state of another search's visit, or {@link Visits#NONE}. */
    int counterpart(WalkSearch other, int visit) {
        return top.find(plan.rules().state(other.visits.state(visit)).index, other.visits.term(visit));
    }

    /** The best visit to each end so far, best first. */
    IntArrayList ends() {
        return top.ends;
    }

    /** The first of the sibling visits in which the outermost procedure accepts the term, settled or not. */
    int accepting(int term) {
        return top.find(top.procedure.automaton().accepting(), term);
    }

    /** The term's visit among the {@link #ends}, or {@link Visits#NONE}. */
    int end(int term) {
        int best = Visits.NONE;
        for (int visit = accepting(term); visit != Visits.NONE; visit = visits.sibling(visit)) {
            if (visits.isSettled(visit)
                    && (best == Visits.NONE || compare(visits.cost(visit), visits.length(visit), best) < 0)) {
                best = visit;
            }
        }
        return best;
    }

    /** Whether every walk that is at least this good has been found, with all its arrivals. */
    boolean isPast(long cost, long length) {
        return agenda.size() == 0 || amounts.compare(cost, length, agenda.cost(), agenda.length()) < 0;
    }

    /** What is left to do. No walk still to be found is better than its best. */
    Agenda agenda() {
        return agenda;
    }

    /** How often the search has advanced. */
    long progress() {
        return progress;
    }

    /** Settles one visit, and tells whether there was one. */
    boolean advance() {
        if (agenda.size() == 0) {
            return false;
        }
        guard.tick();
        progress++;
        int visit = agenda.poll();
        if (!visits.isSettled(visit)) {
            settle(visit);
        }
        return true;
    }

    void release() {
        guard.releaseAll();
    }

    private void settle(int visit) {
        Call call = calls.get(visits.call(visit));
        WalkRules.State state = plan.rules().state(visits.state(visit));
        int term = visits.term(visit);
        boolean isUseless = tellsLengthsApart && isOutdone(call.find(state.index, term), visits.length(visit));
        boolean isEnd =
                state.isAccepting && !isUseless && (!tellsLengthsApart || call != top || end(term) == Visits.NONE);
        visits.settle(visit);
        if (isEnd) {
            call.ends.add(visit);
            for (int i = 0; i < call.callers.size(); i += 2) {
                resume(call.callers.get(i), plan.rules().move(call.callers.get(i + 1)), visit);
            }
        }
        if (!isUseless) {
            for (WalkRules.Move move : state.moves()) {
                follow(call, visit, term, move);
            }
        }
    }

    private void follow(Call call, int from, int term, WalkRules.Move move) {
        StepRelation step = move.step();
        WalkRules.Procedure callee = move.callee();
        if (step != null) {
            if (visits.length(from) < plan.longest() || plan.longest() == SearchPlan.NO_LIMIT) {
                cross(call, from, step, move.to());
            }
        } else if (callee != null) {
            Call called = call(callee, term);
            guard.charge(BYTES_PER_ENTRY);
            called.callers.add(from, move.id());
            for (int i = 0; i < called.ends.size(); i++) {
                resume(from, move, called.ends.get(i));
            }
        } else if (move.allows().test(term, term)) {
            reach(call, from, move.to(), term, visits.cost(from), visits.length(from), Visits.STAY, 0, 0);
        }
    }

    private void cross(Call call, int from, StepRelation step, WalkRules.State to) {
        int term = visits.term(from);
        long spent = visits.cost(from);
        long length = sum(visits.length(from), 1);
        SparseRows rows = step.soleRows();
        if (rows == null) {
            try (Triples triples = step.triples(term, Graph.ANY)) {
                while (triples.next()) {
                    guard.tick();
                    int reached = triples.at(step.destination());
                    crossOne(
                            call, from, to, reached, spent, length, triples.subject, triples.predicate, triples.object);
                }
            }
            return;
        }
        int row = rows.row(term);
        if (row >= 0) {
            boolean isForward = step.origin() == Position.SUBJECT;
            int first = rows.start(row);
            int limit = rows.start(row + 1);
            guard.spend(limit - first);
            for (int edge = first; edge < limit; edge++) {
                int reached = rows.target(edge);
                crossOne(
                        call,
                        from,
                        to,
                        reached,
                        spent,
                        length,
                        isForward ? term : reached,
                        rows.predicate(edge),
                        isForward ? reached : term);
            }
        }
    }

    /** Most crossings lead to a visit that is better already, which this finds out without {@link #reach}. */
    private void crossOne(
            Call call,
            int from,
            WalkRules.State to,
            int term,
            long spent,
            long length,
            int subject,
            int predicate,
            int object) {
        long own = edgeCosts.of(subject, predicate, object);
        if (own != Amounts.NONE) {
            long cost = byCost ? amounts.add(spent, own) : spent;
            int latest = call.find(to.index, term);
            if (latest == Visits.NONE || !dropsWorse || compare(cost, length, latest) <= 0) {
                reach(call, from, to, term, cost, length, subject, predicate, object);
            }
        }
    }

    private void resume(int from, WalkRules.Move move, int end) {
        guard.tick();
        long length = sum(visits.length(from), visits.length(end));
        if (length <= plan.longest() && move.allows().test(visits.term(from), visits.term(end))) {
            long cost = amounts.add(visits.cost(from), visits.cost(end));
            reach(calls.get(visits.call(from)), from, move.to(), visits.term(end), cost, length, Visits.RETURN, 0, end);
        }
    }

    /** Notes a walk to a term and state. The last three arguments are those of its arrival. */
    private void reach(
            Call call,
            int from,
            WalkRules.State state,
            int term,
            long cost,
            long length,
            int subject,
            int predicate,
            int object) {
        int latest = call.find(state.index, term);
        int visit = tellsLengthsApart ? ofLength(latest, length) : latest;
        int order;
        if (visit != Visits.NONE) {
            order = compare(cost, length, visit);
            // Rounding to a float can make a sum smaller than its part.
            order = order < 0 && visits.isSettled(visit) ? 1 : order;
        } else if (tellsLengthsApart && isOutdone(latest, length)) {
            return;
        } else {
            visit = call.add(state, term, latest);
            order = -1;
        }
        SearchPlan.Keep keep = plan.keep();
        if (order < 0
                ? keep != SearchPlan.Keep.NONE
                : keep == SearchPlan.Keep.ALL || (order == 0 && keep == SearchPlan.Keep.TIES)) {
            visits.arrive(visit, order < 0 && keep != SearchPlan.Keep.ALL, from, subject, predicate, object);
        }
        if (order < 0) {
            visits.weigh(visit, cost, length);
            agenda.add(visit, cost, length);
            if (onTopVisit != null && call == top) {
                onTopVisit.accept(visit);
            }
        }
    }

    private int compare(long cost, long length, int visit) {
        return amounts.compare(cost, length, visits.cost(visit), visits.length(visit));
    }

    private int ofLength(int latest, long length) {
        int visit = latest;
        while (visit != Visits.NONE && visits.length(visit) != length) {
            guard.tick();
            visit = visits.sibling(visit);
        }
        return visit;
    }

    /** Whether enough siblings are shorter and settled, and so no dearer. */
    private boolean isOutdone(int latest, long length) {
        int better = 0;
        for (int visit = latest; visit != Visits.NONE; visit = visits.sibling(visit)) {
            better += visits.isSettled(visit) && visits.length(visit) < length ? 1 : 0;
        }
        return better >= plan.enough();
    }

    private Call call(WalkRules.Procedure procedure, int term) {
        Call call = byStart.get(RuleMoves.place(procedure.firstState(), term));
        if (call == null) {
            call = begin(procedure, term);
            byStart.put(RuleMoves.place(procedure.firstState(), term), call);
        }
        return call;
    }

    private Call begin(WalkRules.Procedure procedure, int term) {
        guard.charge(BYTES_PER_CALL);
        Call call = new Call(procedure);
        calls.add(call);
        agenda.add(call.add(plan.rules().state(procedure.initial()), term, Visits.NONE), Amounts.ZERO, 0);
        return call;
    }

    /** The sum of two lengths, unless it is too large. */
    static long sum(long length, long further) {
        if (length + further < 0) {
            throw new QueryEvaluationException("the shortest walk has more than " + Long.MAX_VALUE + " steps");
        }
        return length + further;
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Triples;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search over graph × automaton that records how it reached each term. A label that is no single step is a
 * call to that label's own automaton, whose ends come back in order of length, so recursive names work too.
 */
final class WalkSearch {
    private static final int BYTES_PER_VISIT = 112;
    private static final int BYTES_PER_CALL = 400;

    private final WalkRules rules;
    private final Guard guard;
    private final Call top;
    private final Map<WalkRules.Rule, IntObjectHashMap<Call>> calls = new IdentityHashMap<>();
    private final PriorityQueue<Visit> agenda = new PriorityQueue<>();
    private Consumer<Visit> onTopVisit = visit -> {};

    /** A term reached in a state, and the last move of a walk that got there. */
    static final class Visit implements Comparable<Visit> {
        final int state;
        final int term;
        final long length;
        private final Call call;
        private final @Nullable Visit previous;
        /** The end of the called walk, if the last move was a call. */
        private @Nullable Visit called;

        private int subject = Graph.ANY;
        private int predicate;
        private int object;

        private Visit(Call call, int state, int term, long length, @Nullable Visit previous) {
            this.call = call;
            this.state = state;
            this.term = term;
            this.length = length;
            this.previous = previous;
        }

        @Override
        public int compareTo(Visit other) {
            return Long.compare(length, other.length);
        }

        /** Subject, predicate and object of each triple on the walk here. */
        int[] walk(Guard guard) {
            long bytes = Math.min(length, Integer.MAX_VALUE) * 3 * Integer.BYTES;
            guard.charge(length > Integer.MAX_VALUE / 3 ? Long.MAX_VALUE : bytes);
            guard.release(bytes);
            int[] walk = new int[3 * (int) length];
            int at = walk.length;
            Deque<Visit> pending = new ArrayDeque<>(List.of(this));
            while (at > 0) {
                guard.tick();
                Visit visit = pending.pop();
                if (visit.previous != null && visit.previous.length > 0) {
                    pending.push(visit.previous);
                }
                if (visit.called != null && visit.called.length > 0) {
                    pending.push(visit.called);
                } else if (visit.subject != Graph.ANY) {
                    walk[--at] = visit.object;
                    walk[--at] = visit.predicate;
                    walk[--at] = visit.subject;
                }
            }
            return walk;
        }
    }

    /** One automaton run from one start. */
    private static final class Call {
        final WalkRules.Rule rule;
        final LongObjectHashMap<Visit> best = new LongObjectHashMap<>();
        final List<Visit> ends = new ArrayList<>();
        final List<Consumer<Visit>> callers = new ArrayList<>();

        Call(WalkRules.Rule rule) {
            this.rule = rule;
        }
    }

    WalkSearch(WalkRules rules, WalkRules.Rule rule, int start, Guard guard) {
        this.rules = rules;
        this.guard = guard.child();
        this.top = begin(rule, start);
    }

    /** Tells the listener whenever the outermost automaton gets a shorter walk to some term and state. */
    void onTopVisit(Consumer<Visit> listener) {
        onTopVisit = listener;
    }

    /** The shortest walk so far to a term and state of the outermost automaton. */
    @Nullable
    Visit visitAt(int state, int term) {
        return top.best.get(key(state, term));
    }

    /** The accepted ends so far, shortest first. */
    List<Visit> ends() {
        return top.ends;
    }

    /** No walk still to be found is shorter than this. */
    long frontier() {
        Visit next = agenda.peek();
        return next == null ? Long.MAX_VALUE : next.length;
    }

    int pending() {
        return agenda.size();
    }

    /** Settles one visit, and tells whether there was one. */
    boolean advance() {
        Visit visit = agenda.poll();
        if (visit == null) {
            return false;
        }
        guard.tick();
        Call call = visit.call;
        if (call.best.get(key(visit.state, visit.term)) == visit) {
            if (visit.state == call.rule.automaton.accepting()) {
                call.ends.add(visit);
                call.callers.forEach(caller -> caller.accept(visit));
            }
            for (WalkRules.Move move : rules.moves(call.rule, visit.state)) {
                follow(visit, move);
            }
        }
        return true;
    }

    void release() {
        guard.releaseAll();
    }

    private void follow(Visit from, WalkRules.Move move) {
        StepRelation step = move.step();
        WalkRules.Rule callee = move.callee();
        if (step != null) {
            try (Triples triples = step.triples(from.term, Graph.ANY)) {
                while (triples.next()) {
                    Visit reached = reach(from, move.to(), triples.at(step.destination()), 1);
                    if (reached != null) {
                        reached.subject = triples.subject;
                        reached.predicate = triples.predicate;
                        reached.object = triples.object;
                    }
                }
            }
        } else if (callee != null) {
            Consumer<Visit> caller = end -> {
                Visit reached =
                        move.allows().test(from.term, end.term) ? reach(from, move.to(), end.term, end.length) : null;
                if (reached != null) {
                    reached.called = end;
                }
            };
            Call call = call(callee, from.term);
            guard.charge(BYTES_PER_VISIT);
            call.callers.add(caller);
            call.ends.forEach(caller);
        } else if (move.allows().test(from.term, from.term)) {
            reach(from, move.to(), from.term, 0);
        }
    }

    /** The new visit, or null if a walk at least as short is known. */
    private @Nullable Visit reach(Visit from, int state, int term, long further) {
        guard.tick();
        long length = from.length + further;
        if (length < 0) {
            throw new QueryEvaluationException("the shortest walk has more than " + Long.MAX_VALUE + " steps");
        }
        Visit known = from.call.best.get(key(state, term));
        return known != null && known.length <= length ? null : add(new Visit(from.call, state, term, length, from));
    }

    private Visit add(Visit visit) {
        guard.charge(BYTES_PER_VISIT);
        visit.call.best.put(key(visit.state, visit.term), visit);
        agenda.add(visit);
        if (visit.call == top) {
            onTopVisit.accept(visit);
        }
        return visit;
    }

    private Call call(WalkRules.Rule rule, int start) {
        IntObjectHashMap<Call> byStart = calls.computeIfAbsent(rule, key -> new IntObjectHashMap<>());
        Call call = byStart.get(start);
        if (call == null) {
            call = begin(rule, start);
            byStart.put(start, call);
        }
        return call;
    }

    private Call begin(WalkRules.Rule rule, int start) {
        guard.charge(BYTES_PER_CALL);
        Call call = new Call(rule);
        add(new Visit(call, rule.automaton.initial(), start, 0, null));
        return call;
    }

    private static long key(int state, int term) {
        return (long) state << Integer.SIZE | term;
    }
}

package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search over graph × automaton, in small pieces of work. Each state's set of terms is also its queue.
 * The search goes level by level, so {@link #level} is the length of the shortest walks to what it last found.
 */
final class Search {
    private final BoundAutomaton machine;
    private final Guard guard;
    private final State[] states;
    private final List<State> used = new ArrayList<>();
    private final ArrayDeque<State> unsettled = new ArrayDeque<>(4);
    private @Nullable State current;
    private @Nullable State nextLevel;
    private @Nullable Ends open;
    private @Nullable Search opposite;
    private int move;
    private int position;
    private int batch;
    private int level;
    private long work;
    private boolean met;

    /** The terms reached in one state. Those before {@code settled} have made their moves that stay. */
    private static final class State {
        final int index;
        final IdSet terms;
        final BoundAutomaton.Move[] steps;
        final BoundAutomaton.Move[] stays;
        int settled;
        int expanded;
        int levelEnd;
        boolean queued;

        @Nullable
        State nextInLevel;

        @Nullable
        State nextQueued;

        State(int index, BoundAutomaton machine, Guard guard) {
            this.index = index;
            this.terms = new IdSet(guard);
            this.steps = machine.steps[index];
            this.stays = machine.stays[index];
        }
    }

    Search(BoundAutomaton machine, Guard guard) {
        this.machine = machine;
        this.guard = guard;
        this.states = new State[machine.automaton.states()];
    }

    /** Makes the search watch for a term and state that the other, on the reversed automaton, also has. */
    void watch(Search other) {
        opposite = other;
    }

    /** Forgets the last search and starts from {@code starts[from..to)}. */
    void begin(int[] starts, int from, int to) {
        State initial = reset();
        for (int i = from; i < to; i++) {
            initial.terms.add(starts[i]);
        }
        settle(initial);
    }

    void begin(int start) {
        State initial = reset();
        initial.terms.add(start);
        settle(initial);
    }

    /** Goes on from one more start, once the search has come to its end. Its levels then mean nothing. */
    void extend(int start) {
        State initial = state(machine.automaton.initial());
        initial.terms.add(start);
        settle(initial);
    }

    IdSet accepted() {
        return state(machine.automaton.accepting()).terms;
    }

    int level() {
        return level;
    }

    /** A measure of all the work since the search was made. */
    long work() {
        return work;
    }

    boolean hasMet() {
        return met;
    }

    void forgetMeeting() {
        met = false;
    }

    /** Does some work within one level, and tells whether there was any left. */
    boolean advance() {
        if (current == null && !beginLevel()) {
            return false;
        }
        State state = Objects.requireNonNull(current);
        Relation relation = Objects.requireNonNull(state.steps[move].relation());
        State target = state(state.steps[move].to());
        if (open == null && relation.isBulk()) {
            int to = Math.min(state.levelEnd, position + batch);
            relation.image(state.terms.ids(), position, to, target.terms);
            work += to - position;
            position = to;
            guard.spend(batch);
            batch = Math.min(Searching.MOST_TERMS_EXPANDED, batch * 2);
        } else {
            pull(state, relation, target);
        }
        if (position == state.levelEnd) {
            finishMove(state);
        }
        settle(target);
        return true;
    }

    void close() {
        Ends ends = open;
        open = null;
        if (ends != null) {
            ends.close();
        }
    }

    /** Reads a few ends from one term, so that a term with very many does not hold up the first rows. */
    private void pull(State state, Relation relation, State target) {
        guard.check();
        if (open == null) {
            if (position == state.expanded) {
                relation.prefetch(state.terms.ids(), position, state.levelEnd);
            }
            open = relation.from(state.terms.get(position));
        }
        Ends ends = open;
        work++;
        for (int pulled = 0; pulled < Searching.MOST_EDGES_PULLED; pulled++) {
            if (!ends.next()) {
                close();
                position++;
                return;
            }
            target.terms.add(ends.end);
        }
    }

    private void finishMove(State state) {
        if (++move < state.steps.length) {
            position = state.expanded;
            return;
        }
        state.expanded = state.levelEnd;
        enter(state.nextInLevel);
    }

    private boolean beginLevel() {
        if (nextLevel == null) {
            return false;
        }
        for (State state = nextLevel; state != null; state = state.nextQueued) {
            state.queued = false;
            state.levelEnd = state.settled;
            state.nextInLevel = state.nextQueued;
        }
        enter(nextLevel);
        nextLevel = null;
        level++;
        return true;
    }

    private void enter(@Nullable State state) {
        current = state;
        move = 0;
        position = state == null ? 0 : state.expanded;
    }

    /** Follows the moves that stay from a state's new terms, and queues each state that gained some. */
    private void settle(State first) {
        for (State state = first; state != null; state = unsettled.poll()) {
            int from = state.settled;
            int to = state.terms.size();
            if (from == to) {
                continue;
            } else if (from == 0) {
                used.add(state);
            }
            state.settled = to;
            work += to - from;
            if (!state.queued && state.steps.length > 0) {
                state.queued = true;
                state.nextQueued = nextLevel;
                nextLevel = state;
            }
            if (opposite != null) {
                lookForMeeting(state, from, to, opposite.states[state.index]);
            }
            for (BoundAutomaton.Move stay : state.stays) {
                State target = state(stay.to());
                if (stay.relation() == null) {
                    for (int i = from; i < to; i++) {
                        target.terms.add(state.terms.get(i));
                    }
                } else {
                    stay.relation().image(state.terms.ids(), from, to, target.terms);
                }
                unsettled.add(target);
            }
        }
    }

    private void lookForMeeting(State state, int from, int to, @Nullable State other) {
        for (int i = from; other != null && i < to && !met; i++) {
            met = other.terms.contains(state.terms.get(i));
        }
    }

    /** Empties the search. A meeting with what the opposite search holds from before is then no longer possible. */
    void clear() {
        close();
        for (int i = 0; i < used.size(); i++) {
            State state = used.get(i);
            state.terms.clear();
            state.settled = 0;
            state.expanded = 0;
            state.queued = false;
        }
        used.clear();
        current = null;
        nextLevel = null;
        level = 0;
        batch = 2;
        met = false;
    }

    private State reset() {
        clear();
        return state(machine.automaton.initial());
    }

    private State state(int index) {
        State state = states[index];
        if (state == null) {
            state = new State(index, machine, guard);
            states[index] = state;
        }
        return state;
    }
}

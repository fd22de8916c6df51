package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.LongArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the moves that cross nothing, as Earley's parser does. The calls that begin at one fork share their callers,
 * so the stacks form a graph, and recursion on either side comes to an end.
 */
final class Callers implements Moves.Silent {
    private static final int BYTES_PER_ENTRY = 96;

    private final Moves moves;
    private final Amounts amounts;
    private final Guard guard;
    private final Map<Set<Spot>, Stack> stacks = new HashMap<>();

    /** The work on one fork. Most have no silent move, and then nothing is allocated. */
    private List<Spot> spots = List.of();

    private @Nullable Set<Spot> seen;
    private final Map<Long, Stack> entered = new LinkedHashMap<>();
    private @Nullable Stack current;

    /** A place, or a place to return to, with the calls that it is inside; null for none. */
    record Spot(long place, @Nullable Stack stack) {}

    /** What follows when a call ends. */
    static final class Stack {
        private Set<Spot> returns = new LinkedHashSet<>();

        /** Where the call ended without a crossing, for the callers that come later. */
        private final LongArrayList exits = new LongArrayList(0);

        private boolean isOpen = true;
        private Stack shared = this;

        /** The best way from the call's end to the walk's. */
        private long cost = Amounts.NONE;

        private long length;
    }

    Callers(Moves moves, Amounts amounts, Guard guard) {
        this.moves = moves;
        this.amounts = amounts;
        this.guard = guard;
    }

    /** The cost of the best way from a spot to the walk's end. */
    long cost(Spot spot) {
        return spot.stack == null ? moves.cost(spot.place) : amounts.add(moves.cost(spot.place), spot.stack.cost);
    }

    long length(Spot spot) {
        return WalkSearch.sum(moves.length(spot.place), spot.stack == null ? 0 : spot.stack.length);
    }

    /** Adds the fork's further spots, and finds out whether a walk may end there. */
    void close(Fork fork) {
        spots = fork.spots;
        seen = null;
        for (int i = 0; i < spots.size(); i++) {
            guard.tick();
            Spot spot = spots.get(i);
            if (moves.isExit(spot.place)) {
                if (spot.stack == null) {
                    fork.accepts = true;
                } else {
                    leave(spot.stack, spot.place);
                }
            }
            current = spot.stack;
            moves.silent(spot.place, this);
        }
        if (!entered.isEmpty()) {
            measureStacks();
            entered.values().forEach(this::share);
            entered.clear();
            spots = List.copyOf(withSharedStacks(spots));
        }
        fork.spots = spots;
        fork.isClosed = true;
    }

    @Override
    public void stay(long to) {
        add(new Spot(to, current));
    }

    @Override
    public void call(long entry, long returnTo) {
        Stack stack = entered.computeIfAbsent(entry, absent -> new Stack());
        Spot back = new Spot(returnTo, current);
        add(new Spot(entry, stack));
        if (stack.returns.add(back)) {
            guard.charge(2 * BYTES_PER_ENTRY);
            for (int i = 0; i < stack.exits.size(); i++) {
                resume(back, stack.exits.get(i));
            }
        }
    }

    private void leave(Stack stack, long exit) {
        if (stack.isOpen) {
            stack.exits.add(exit);
        }
        for (Spot back : stack.returns) {
            resume(back, exit);
        }
    }

    private void resume(Spot back, long exit) {
        guard.tick();
        long place = moves.resume(back.place, exit);
        if (place != Moves.NOWHERE) {
            add(new Spot(place, back.stack));
        }
    }

    private void add(Spot spot) {
        if (seen == null) {
            seen = new HashSet<>(spots);
            spots = new ArrayList<>(spots);
        }
        if (seen.add(spot)) {
            guard.charge(BYTES_PER_ENTRY);
            spots.add(spot);
        }
    }

    /** New stacks may return into each other, so this repeats until none gets better. */
    private void measureStacks() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Stack stack : entered.values()) {
                for (Spot back : stack.returns) {
                    changed |= improve(stack, back);
                }
            }
        }
    }

    private boolean improve(Stack stack, Spot back) {
        guard.tick();
        if (back.stack != null && back.stack.cost == Amounts.NONE) {
            return false;
        }
        long cost = cost(back);
        long length = length(back);
        boolean isBetter = stack.cost == Amounts.NONE || amounts.compare(cost, length, stack.cost, stack.length) < 0;
        if (isBetter) {
            stack.cost = cost;
            stack.length = length;
        }
        return isBetter;
    }

    /** Stacks with the same returns become one, so that walks which come together again also share their forks. */
    private void share(Stack stack) {
        stack.isOpen = false;
        stack.returns = withSharedStacks(stack.returns);
        stack.shared = stacks.computeIfAbsent(stack.returns, absent -> stack);
    }

    private static Set<Spot> withSharedStacks(Collection<Spot> spots) {
        Set<Spot> shared = new LinkedHashSet<>();
        for (Spot spot : spots) {
            shared.add(spot.stack == null ? spot : new Spot(spot.place, spot.stack.shared));
        }
        return shared;
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes {@link Moves} deterministic, as far as they are walked: a walk has one way through the forks. */
final class Forks implements Moves.Crossing {
    private static final int BYTES_PER_FORK = 200;
    private static final int BYTES_PER_SPOT = 80;
    private static final int BYTES_PER_BRANCH = 48;
    private static final int WIDTH = 4;

    final Amounts amounts;

    private final Moves moves;
    private final EdgeCosts edgeCosts;
    private final Guard guard;
    private final Callers callers;
    private final @Nullable Comparator<Fork.Branch> order;

    /** The forks of one place outside any call, which are by far the most, and their numbers from 1. */
    private final List<Fork> single = new ArrayList<>();

    private final PlaceTable byPlace;

    private final Map<Set<Callers.Spot>, Fork> bySpots = new HashMap<>();

    /** The crossings from one fork: for each its triple and term, and the spot that it leads to. */
    private final IntArrayList crossed = new IntArrayList();

    private final List<Callers.Spot> reached = new ArrayList<>();
    private final Deque<Fork> pending = new ArrayDeque<>();
    private Callers.@Nullable Stack stack;

    private Forks(Moves moves, SearchPlan plan, boolean sorts, Guard guard) {
        this.moves = moves;
        this.edgeCosts = plan.edgeCosts();
        this.amounts = edgeCosts.amounts;
        this.guard = guard.child();
        this.byPlace = new PlaceTable(PlaceTable.MOST_PAGED, this.guard);
        this.callers = new Callers(moves, amounts, this.guard);
        Comparator<Fork.Branch> byLength = Comparator.comparingLong(branch -> branch.to().length);
        Comparator<Fork.Branch> byCost = (left, right) ->
                amounts.compare(amounts.add(left.cost(), left.to().cost), amounts.add(right.cost(), right.to().cost));
        this.order = !sorts ? null : plan.byCost() ? byCost.thenComparing(byLength) : byLength;
    }

    /** Forks that lead on from any start, with no end in view. */
    static Forks ahead(SearchPlan plan, Guard guard) {
        return new Forks(new RuleMoves(plan.rules()), plan, false, guard);
    }

    /** Forks that lead from the search's ends back to its start, with the best branch first. */
    static Forks behind(WalkSearch search, Guard guard) {
        SearchPlan plan = search.plan;
        return new Forks(
                new ArrivalMoves(search.visits, plan.rules()), plan, plan.keep() == SearchPlan.Keep.ALL, guard);
    }

    /** The fork of some places on one term, outside any call. */
    Fork at(long... places) {
        Callers.Spot[] spots = new Callers.Spot[places.length];
        Arrays.setAll(spots, i -> new Callers.Spot(places[i], null));
        return fork(List.of(spots));
    }

    /** Whether a walk may end at the fork. */
    boolean accepts(Fork fork) {
        if (!fork.isClosed) {
            callers.close(fork);
        }
        return fork.accepts;
    }

    Fork.Branch[] branches(Fork fork) {
        if (fork.branches == null) {
            accepts(fork);
            crossed.elementsCount = 0;
            reached.clear();
            for (Callers.Spot spot : fork.spots) {
                stack = spot.stack();
                moves.crossings(spot.place(), this);
            }
            Fork.Branch[] branches = merged();
            if (order != null) {
                Arrays.sort(branches, order);
            }
            fork.branches = branches;
        }
        return fork.branches;
    }

    /** How many walks go on from a fork that is on no cycle, or {@link Long#MAX_VALUE} for that many or more. */
    long count(Fork first) {
        pending.push(first);
        for (Fork fork = first; fork != null; fork = pending.peek()) {
            guard.tick();
            int waiting = pending.size();
            long count = accepts(fork) ? 1 : 0;
            for (Fork.Branch branch : branches(fork)) {
                long further = branch.to().count;
                if (further == Fork.UNCOUNTED) {
                    pending.push(branch.to());
                } else {
                    count = count + further < 0 ? Long.MAX_VALUE : count + further;
                }
            }
            if (pending.size() == waiting) {
                pending.pop().count = count;
            }
        }
        return first.count;
    }

    @Override
    public void cross(int subject, int predicate, int object, long to) {
        guard.tick();
        if (edgeCosts.of(subject, predicate, object) != Amounts.NONE) {
            guard.charge(BYTES_PER_BRANCH);
            crossed.add(subject, predicate);
            crossed.add(object, moves.term(to));
            reached.add(new Callers.Spot(to, stack));
        }
    }

    /** One branch for each distinct crossing. */
    private Fork.Branch[] merged() {
        int size = reached.size();
        if (size == 1) {
            return new Fork.Branch[] {branch(0, List.of(reached.get(0)))};
        }
        int[] ids = crossed.buffer;
        // Open addressing. An entry is one more than the first of some equal crossings, which is linked to the others.
        int[] table = new int[Integer.highestOneBit(size) * 4];
        int[] next = new int[size];
        int distinct = 0;
        for (int i = 0; i < size; i++) {
            int at = i * WIDTH;
            int slot = WalkStack.hash(ids[at], ids[at + 1], ids[at + 2]) & (table.length - 1);
            while (table[slot] != 0
                    && !Arrays.equals(ids, at, at + WIDTH, ids, (table[slot] - 1) * WIDTH, table[slot] * WIDTH)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                table[slot] = i + 1;
                distinct++;
            } else {
                next[i] = next[table[slot] - 1];
                next[table[slot] - 1] = i;
            }
        }
        Fork.Branch[] branches = new Fork.Branch[distinct];
        for (int i = 0, made = 0; made < distinct; i++) {
            if (next[i] >= 0) {
                branches[made++] = branch(i, takeLinked(i, next));
            }
        }
        return branches;
    }

    private Fork.Branch branch(int crossing, List<Callers.Spot> spots) {
        int subject = crossed.get(crossing * WIDTH);
        int predicate = crossed.get(crossing * WIDTH + 1);
        int object = crossed.get(crossing * WIDTH + 2);
        return new Fork.Branch(subject, predicate, object, edgeCosts.of(subject, predicate, object), fork(spots));
    }

    /** The distinct spots of some equal crossings. It marks all but the first of those as taken. */
    private List<Callers.Spot> takeLinked(int first, int[] next) {
        if (next[first] == 0) {
            return List.of(reached.get(first));
        }
        Set<Callers.Spot> spots = new LinkedHashSet<>(List.of(reached.get(first)));
        for (int i = next[first]; i > 0; ) {
            spots.add(reached.get(i));
            int taken = i;
            i = next[taken];
            next[taken] = -1;
        }
        return List.copyOf(spots);
    }

    private Fork fork(List<Callers.Spot> spots) {
        Callers.Spot first = spots.get(0);
        if (spots.size() > 1 || first.stack() != null) {
            return bySpots.computeIfAbsent(new HashSet<>(spots), absent -> make(spots));
        }
        int group = (int) (first.place() >>> Integer.SIZE);
        int number = byPlace.get(group, (int) first.place());
        if (number == 0) {
            single.add(make(spots));
            number = single.size();
            byPlace.set(group, (int) first.place(), number);
        }
        return single.get(number - 1);
    }

    private Fork make(List<Callers.Spot> spots) {
        guard.charge(BYTES_PER_FORK + (spots.size() - 1L) * BYTES_PER_SPOT);
        Fork fork = new Fork(moves.term(spots.get(0).place()), spots);
        for (int i = 0; i < spots.size(); i++) {
            long cost = callers.cost(spots.get(i));
            long length = callers.length(spots.get(i));
            if (i == 0 || amounts.compare(cost, length, fork.cost, fork.length) < 0) {
                fork.cost = cost;
                fork.length = length;
            }
        }
        return fork;
    }
}

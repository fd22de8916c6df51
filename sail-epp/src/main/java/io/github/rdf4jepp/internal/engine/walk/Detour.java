package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The best way from a fork to the walk's end that keeps off what the walk on a stack has used. The way may still cross
 * itself, so it is a lower bound; for {@code +} and {@code *} over single steps it is exact.
 */
final class Detour {
    private static final int BYTES_PER_STOP = 112;

    private final Forks forks;
    private final Amounts amounts;
    private final WalkStack stack;
    private final Guard guard;

    /**
     * A way, as the index of the branch to take at each fork.
     *
     * @param cost of the whole walk, with the part on the stack
     */
    record Way(IntArrayList branches, long cost, long length) {}

    /** A fork on a way, with the cost and length so far and the best that the whole walk could have. */
    private record Stop(
            @Nullable Stop previous, int branch, Fork fork, long spent, int depth, long cost, long length) {}

    Detour(Forks forks, WalkStack stack, Guard guard) {
        this.forks = forks;
        this.amounts = forks.amounts;
        this.stack = stack;
        this.guard = guard.child();
    }

    /** Null if there is no way. */
    @Nullable
    Way from(Fork fork) {
        Stop first = stop(null, 0, fork, stack.cost(), stack.length());
        Stop last = forks.accepts(fork) || stack.mayGoOn() ? straight(first) : null;
        last = last == null && stack.mayGoOn() ? search(first) : last;
        guard.releaseAll();
        if (last == null) {
            return null;
        }
        IntArrayList branches = new IntArrayList();
        branches.resize(last.depth - first.depth);
        for (Stop stop = last; stop.previous != null; stop = stop.previous) {
            branches.set(stop.depth - first.depth - 1, stop.branch);
        }
        return new Way(branches, last.spent, last.depth);
    }

    /** Mostly the best branches are free all the way. */
    private @Nullable Stop straight(Stop first) {
        Stop stop = first;
        while (!forks.accepts(stop.fork)) {
            Fork.Branch best = forks.branches(stop.fork)[0];
            if (!stack.allows(best) || best.to().length >= stop.fork.length) {
                return null;
            }
            stop = after(stop, 0, best);
        }
        return stop;
    }

    /** A*, with the distances that hold when nothing is in the way. */
    private @Nullable Stop search(Stop first) {
        Set<Fork> settled = Collections.newSetFromMap(new IdentityHashMap<>());
        PriorityQueue<Stop> pending = new PriorityQueue<>((left, right) -> {
            int order = amounts.compare(left.cost, left.length, right.cost, right.length);
            return order == 0 ? Integer.compare(right.depth, left.depth) : order;
        });
        for (Stop stop = first; stop != null; stop = pending.poll()) {
            if (forks.accepts(stop.fork)) {
                return stop;
            } else if (settled.add(stop.fork)) {
                Fork.Branch[] branches = forks.branches(stop.fork);
                for (int i = 0; i < branches.length; i++) {
                    if (!settled.contains(branches[i].to()) && stack.allows(branches[i])) {
                        pending.add(after(stop, i, branches[i]));
                    }
                }
            }
        }
        return null;
    }

    private Stop after(Stop stop, int index, Fork.Branch branch) {
        return stop(stop, index, branch.to(), amounts.add(stop.spent, branch.cost()), stop.depth + 1);
    }

    private Stop stop(@Nullable Stop previous, int branch, Fork fork, long spent, int depth) {
        guard.tick();
        guard.charge(BYTES_PER_STOP);
        return new Stop(previous, branch, fork, spent, depth, amounts.add(spent, fork.cost), depth + fork.length);
    }
}

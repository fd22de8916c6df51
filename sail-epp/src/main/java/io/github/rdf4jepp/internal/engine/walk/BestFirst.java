package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Puts the walks from a fork on a stack, best first. A candidate is the beginning of a walk, ranked by the best that it
 * could become. Under a mode, a {@link Detour} first raises that rank or drops the candidate, as in Yen's algorithm, so
 * that the beginnings which have cut themselves off are not tried one by one.
 */
final class BestFirst {
    private static final int BYTES_PER_CANDIDATE = 112;
    private static final int NO_BRANCH = -1;

    final WalkStack stack;

    private final Forks forks;
    private final Amounts amounts;
    private final long longest;
    private final @Nullable Detour detour;
    private final Guard guard;
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>(this::compare);

    /** The candidate for each length of the walk on the stack. */
    private final List<Candidate> onStack = new ArrayList<>();

    private final Deque<Candidate> toPush = new ArrayDeque<>();

    /** Says whether walks of a cost and length are wanted. It must hold for all that are better, too. */
    interface Horizon {
        boolean includes(long cost, long length);
    }

    /** The beginning of a walk. */
    static final class Candidate {
        private final @Nullable Candidate parent;
        private final int branch;
        private final Fork fork;
        private final int depth;
        private final long spent;
        private long cost;
        private long length;
        private boolean isChecked;

        /** The best way on, if it is known, and how much of it lies behind. */
        private @Nullable IntArrayList way;

        private int wayTaken;

        private Candidate(@Nullable Candidate parent, int branch, Fork fork, long spent) {
            this.parent = parent;
            this.branch = branch;
            this.fork = fork;
            this.depth = parent == null ? 0 : parent.depth + 1;
            this.spent = spent;
        }

        private int branchOnWay() {
            return way == null || wayTaken == way.size() ? NO_BRANCH : way.get(wayTaken);
        }
    }

    /** Detours need finitely many forks, which there are if the path has no calls. */
    BestFirst(Forks forks, WalkStack stack, long longest, boolean takesDetours, Guard guard) {
        this.forks = forks;
        this.amounts = forks.amounts;
        this.stack = stack;
        this.longest = longest;
        this.detour = takesDetours ? new Detour(forks, stack, guard) : null;
        this.guard = guard.child();
    }

    void begin(Fork first) {
        guard.releaseAll();
        queue.clear();
        onStack.clear();
        stack.begin(first.term);
        Candidate root = new Candidate(null, NO_BRANCH, first, Amounts.ZERO);
        root.cost = first.cost;
        root.length = first.length;
        onStack.add(root);
        queue.add(root);
    }

    /** Puts the next walk within the horizon on the stack, and gives its candidate; null if there is none. */
    @Nullable
    Candidate next(Horizon horizon) {
        for (Candidate best = queue.peek();
                best != null && horizon.includes(best.cost, best.length);
                best = queue.peek()) {
            guard.tick();
            queue.remove();
            if (best.isChecked || check(best)) {
                load(best);
                if (stack.mayGoOn()) {
                    extend(best);
                }
                if (forks.accepts(best.fork)) {
                    return best;
                }
            }
        }
        return null;
    }

    /** Puts a candidate's walk on the stack. */
    void load(Candidate wanted) {
        Candidate shared = wanted;
        while (shared.depth >= onStack.size() || onStack.get(shared.depth) != shared) {
            toPush.push(shared);
            shared = Objects.requireNonNull(shared.parent);
        }
        while (stack.length() > shared.depth) {
            onStack.remove(stack.length());
            stack.pop();
        }
        guard.spend(toPush.size());
        for (Candidate next = toPush.poll(); next != null; next = toPush.poll()) {
            stack.push(branchTo(next));
            onStack.add(next);
        }
    }

    /** Whether the candidate may be extended now. If not, it is dropped, or queued again with its true rank. */
    private boolean check(Candidate candidate) {
        candidate.isChecked = true;
        Candidate parent = candidate.parent;
        if (parent != null) {
            if (candidate.way == null) {
                offerFrom(parent, candidate.branch + 1);
            }
            load(parent);
            if (!stack.allows(branchTo(candidate))) {
                guard.release(BYTES_PER_CANDIDATE);
                return false;
            }
        }
        if (detour == null || candidate.way != null) {
            return true;
        }
        load(candidate);
        Detour.Way way = detour.from(candidate.fork);
        if (way != null && way.length() <= longest) {
            guard.charge((long) way.branches().size() * Integer.BYTES);
            candidate.way = way.branches();
            candidate.cost = way.cost();
            candidate.length = way.length();
            queue.add(candidate);
        }
        return false;
    }

    private void extend(Candidate parent) {
        if (parent.branchOnWay() != NO_BRANCH) {
            Candidate child = child(parent, parent.branchOnWay());
            child.way = parent.way;
            child.wayTaken = parent.wayTaken + 1;
            child.cost = parent.cost;
            child.length = parent.length;
            queue.add(child);
        }
        offerFrom(parent, 0);
    }

    /** Branches come best first, so each waits until the one before it has had its turn. */
    private void offerFrom(Candidate parent, int first) {
        int branch = first == parent.branchOnWay() ? first + 1 : first;
        Fork.Branch[] branches = forks.branches(parent.fork);
        if (branch < branches.length && branches[branch].to().length < longest - parent.depth) {
            Candidate child = child(parent, branch);
            child.cost = amounts.add(child.spent, child.fork.cost);
            child.length = child.depth + child.fork.length;
            if (amounts.compare(child.cost, child.length, parent.cost, parent.length) < 0) {
                child.cost = parent.cost;
                child.length = parent.length;
            }
            queue.add(child);
        }
    }

    private Candidate child(Candidate parent, int branch) {
        guard.charge(BYTES_PER_CANDIDATE);
        Fork.Branch taken = forks.branches(parent.fork)[branch];
        return new Candidate(parent, branch, taken.to(), amounts.add(parent.spent, taken.cost()));
    }

    private Fork.Branch branchTo(Candidate candidate) {
        return forks.branches(Objects.requireNonNull(candidate.parent).fork)[candidate.branch];
    }

    /** Among equals, the one that is nearest to being a whole walk goes first. */
    private int compare(Candidate left, Candidate right) {
        int order = amounts.compare(left.cost, left.length, right.cost, right.length);
        order = order == 0 ? Boolean.compare(right.way != null, left.way != null) : order;
        return order == 0 ? Integer.compare(right.depth, left.depth) : order;
    }
}

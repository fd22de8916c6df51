package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts each walk from a fork on a stack in turn. It needs room only for the forks and for one walk. */
final class DepthFirst {
    private static final Fork.Branch[] NONE = {};

    final WalkStack stack;

    private final Forks forks;
    private final long longest;
    private final Guard guard;

    /** For each term of the walk, its branches and how many of them have been taken. */
    private Fork.Branch[][] branches = new Fork.Branch[0][];

    private int[] taken = {};

    /** The walk's last fork, until its branches are looked up. */
    private @Nullable Fork unopened;

    private boolean isFresh;

    /** Unless there is no limit, the branches of each fork must be in the order of their length. */
    DepthFirst(Forks forks, WalkStack stack, long longest, Guard guard) {
        this.forks = forks;
        this.stack = stack;
        this.longest = longest;
        this.guard = guard;
    }

    void begin(Fork first) {
        stack.begin(first.term);
        unopened = first;
        isFresh = true;
    }

    /** Moves to the next walk, and gives the fork that it ends at; null after the last. */
    @Nullable
    Fork next() {
        if (isFresh && unopened != null && forks.accepts(unopened)) {
            isFresh = false;
            return unopened;
        }
        isFresh = false;
        while (true) {
            guard.tick();
            int depth = stack.length();
            if (unopened != null) {
                open(unopened, depth);
            }
            Fork.Branch branch = taken[depth] < branches[depth].length ? branches[depth][taken[depth]++] : null;
            if (branch == null || branch.to().length >= longest - depth) {
                if (depth == 0) {
                    return null;
                }
                stack.pop();
            } else if (stack.allows(branch)) {
                stack.push(branch);
                unopened = branch.to();
                if (forks.accepts(branch.to())) {
                    return branch.to();
                }
            }
        }
    }

    private void open(Fork fork, int depth) {
        if (depth == taken.length) {
            taken = Arrays.copyOf(taken, 2 * depth + 8);
            branches = Arrays.copyOf(branches, taken.length);
        }
        branches[depth] = depth < longest && stack.mayGoOn() ? forks.branches(fork) : NONE;
        taken[depth] = 0;
        unopened = null;
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Selection;
import java.util.Arrays;

/** A walk that grows and shrinks at one end, and knows which crossings its mode still allows. */
final class WalkStack {
    private static final int FIRST_SIZE = 16;
    private static final int BYTES_PER_CROSSING = 48;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final Selection.Mode mode;
    private final Amounts amounts;
    private final Guard guard;

    /** The term that the walk must end at, or {@link Graph#ANY}. */
    private final int goal;

    private int first;
    private int length;

    /** Crossings count from 1. */
    private Fork.Branch[] branches = new Fork.Branch[FIRST_SIZE];

    private long[] costs = new long[FIRST_SIZE];

    /** A hash table of the crossings: the latest in each bucket, and for each the one before it there. */
    private int[] latest = new int[2 * FIRST_SIZE];

    private int[] earlier = new int[FIRST_SIZE];

    WalkStack(Selection.Mode mode, int goal, Amounts amounts, Guard guard) {
        this.mode = mode;
        this.goal = goal;
        this.amounts = amounts;
        this.guard = guard;
    }

    static int hash(int subject, int predicate, int object) {
        int mixed = ((subject * GOLDEN_RATIO + predicate) * GOLDEN_RATIO + object) * GOLDEN_RATIO;
        return mixed ^ mixed >>> Short.SIZE;
    }

    /** Makes it the walk of no crossings on a term. */
    void begin(int term) {
        while (length > 0) {
            pop();
        }
        first = term;
    }

    int length() {
        return length;
    }

    long cost() {
        return costs[length];
    }

    /** Whether a longer walk could still obey the mode, and end where it must. */
    boolean mayGoOn() {
        if (mode == Selection.Mode.ANY || mode == Selection.Mode.TRAIL) {
            return true;
        } else if (length == 0) {
            return mode == Selection.Mode.SIMPLE || first != goal;
        }
        int term = branches[length].to().term;
        return term != first && term != goal;
    }

    boolean allows(Fork.Branch branch) {
        if (mode == Selection.Mode.ANY) {
            return true;
        } else if (mode != Selection.Mode.TRAIL && branch.to().term == first) {
            return mode == Selection.Mode.SIMPLE && (goal == Graph.ANY || goal == first);
        }
        for (int at = latest[bucket(branch)]; at > 0; at = earlier[at]) {
            if (repeats(branches[at], branch)) {
                return false;
            }
        }
        return true;
    }

    void push(Fork.Branch branch) {
        if (length + 1 == branches.length) {
            grow();
        }
        branches[++length] = branch;
        costs[length] = amounts.add(costs[length - 1], branch.cost());
        enter(length);
    }

    void pop() {
        latest[bucket(branches[length])] = earlier[length];
        length--;
    }

    IdWalk walk() {
        IdWalk walk = new IdWalk(length, length == 0 ? first : branches[length].to().term, guard);
        for (int at = 1; at <= length; at++) {
            Fork.Branch branch = branches[at];
            walk.set(
                    at - 1,
                    at == 1 ? first : branches[at - 1].to().term,
                    branch.subject(),
                    branch.predicate(),
                    branch.object());
        }
        return walk;
    }

    private boolean repeats(Fork.Branch one, Fork.Branch other) {
        return mode == Selection.Mode.TRAIL
                ? one.subject() == other.subject()
                        && one.predicate() == other.predicate()
                        && one.object() == other.object()
                : one.to().term == other.to().term;
    }

    private int bucket(Fork.Branch branch) {
        int hash = mode == Selection.Mode.TRAIL
                ? hash(branch.subject(), branch.predicate(), branch.object())
                : hash(0, 0, branch.to().term);
        return hash & (latest.length - 1);
    }

    private void enter(int at) {
        int bucket = bucket(branches[at]);
        earlier[at] = latest[bucket];
        latest[bucket] = at;
    }

    private void grow() {
        guard.charge((long) branches.length * BYTES_PER_CROSSING);
        branches = Arrays.copyOf(branches, 2 * branches.length);
        costs = Arrays.copyOf(costs, branches.length);
        earlier = new int[branches.length];
        latest = new int[2 * branches.length];
        for (int at = 1; at <= length; at++) {
            enter(at);
        }
    }
}

package io.github.rdf4jepp.internal.engine.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermPages;
import java.util.function.IntConsumer;

/**
 * The strongly connected components of what some roots lead to, by Tarjan's search without recursion. They are numbered
 * as they are finished, so no term leads to one with a higher number.
 */
final class Components {
    private static final int BYTES_PER_OPEN = 24;
    private static final int CHARGE_EVERY = 1024;

    /** A frame is a term's place, the lowest place that it reaches, and where its edges begin. */
    private static final int FRAME = 3;

    private final Successors successors;
    private final IntConsumer onCycle;
    private final Guard guard;

    /** For an open term, one more than its place on the stack. For a finished one, the complement of its label. */
    private final TermPages states;

    private final IntArrayList stack = new IntArrayList();
    private final IntArrayList frames = new IntArrayList();
    private final IntArrayList edges = new IntArrayList();
    private final IntHashSet loops = new IntHashSet();
    private int finished;
    private int paidFor;

    /** The edges of a graph. */
    interface Successors {
        void addTo(IntArrayList edges, int term);
    }

    /** The consumer gets each term that lies on a cycle. */
    Components(Successors successors, IntConsumer onCycle, Guard guard) {
        this.successors = successors;
        this.onCycle = onCycle;
        this.guard = guard.child();
        this.states = new TermPages(this.guard);
    }

    /** Whether a label is that of terms which lead to themselves. */
    static boolean isCycle(int label) {
        return (label & 1) != 0;
    }

    /** The label of a term's component, which rises with its number. It is -1 if no root so far leads to the term. */
    int labelOf(int term) {
        return ~states.get(term);
    }

    /** Finishes all that a term leads to, and gives its label. */
    int explore(int root) {
        begin(root);
        while (isSearching()) {
            step();
        }
        return labelOf(root);
    }

    /** Begins to explore from a term, unless that was done. No search may be under way. */
    void begin(int root) {
        if (states.get(root) == 0) {
            enter(root);
        }
    }

    boolean isSearching() {
        return !frames.isEmpty();
    }

    /** Enters one further term, or leaves the current one. */
    void step() {
        guard.tick();
        int frame = frames.size() - FRAME;
        int place = frames.get(frame);
        int lowest = frames.get(frame + 1);
        for (int first = frames.get(frame + 2); edges.size() > first; ) {
            int successor = edges.removeLast();
            int state = states.get(successor);
            if (state == 0) {
                frames.set(frame + 1, lowest);
                enter(successor);
                return;
            } else if (state == place + 1) {
                loops.add(successor);
            } else if (state > 0) {
                lowest = Math.min(lowest, state - 1);
            }
        }
        frames.elementsCount = frame;
        if (lowest < place) {
            frames.set(frame - FRAME + 1, Math.min(frames.get(frame - FRAME + 1), lowest));
        } else {
            finish(place);
        }
    }

    void release() {
        guard.releaseAll();
    }

    private void enter(int term) {
        states.set(term, stack.size() + 1);
        frames.add(stack.size());
        frames.add(stack.size());
        frames.add(edges.size());
        stack.add(term);
        successors.addTo(edges, term);
        int open = stack.size() + edges.size() / FRAME + loops.size();
        if (open > paidFor + CHARGE_EVERY) {
            guard.charge((long) (open - paidFor) * BYTES_PER_OPEN);
            paidFor = open;
        }
    }

    private void finish(int place) {
        boolean isCycle = stack.size() - place > 1 || (!loops.isEmpty() && loops.contains(stack.get(place)));
        int label = 2 * finished++ + (isCycle ? 1 : 0);
        while (stack.size() > place) {
            int member = stack.removeLast();
            states.set(member, ~label);
            if (isCycle) {
                onCycle.accept(member);
            }
        }
    }
}

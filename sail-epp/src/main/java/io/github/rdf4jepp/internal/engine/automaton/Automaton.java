package io.github.rdf4jepp.internal.engine.automaton;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A path as a finite automaton. An edge's label is whatever an automaton cannot spell out: a step, {@code self},
 * {@code &}, {@code ~}, a long repetition or a recursive name.
 */
public record Automaton(int states, int initial, int accepting, List<Edge> edges) {
    /** A move between states; with no label, one that stays on its term. */
    public record Edge(int from, @Nullable Path label, int to) {}

    /** The automaton of the inverse path, on the same states. */
    public Automaton reversed() {
        List<Edge> flipped = new ArrayList<>();
        for (Edge edge : edges) {
            flipped.add(new Edge(edge.to, edge.label == null ? null : Paths.invert(edge.label), edge.from));
        }
        return new Automaton(states, accepting, initial, flipped);
    }

    /** For each state, its outgoing edges as the function compiles them. */
    public <T> List<List<T>> outgoing(Function<Edge, T> compile) {
        List<List<T>> outgoing = new ArrayList<>();
        for (int state = 0; state < states; state++) {
            outgoing.add(new ArrayList<>());
        }
        for (Edge edge : edges) {
            outgoing.get(edge.from).add(compile.apply(edge));
        }
        return outgoing;
    }

    /** The same automaton, in which no edge leads to a state that only passes its terms on. */
    public Automaton withoutRelays() {
        List<List<Edge>> outgoing = outgoing(edge -> edge);
        List<Edge> direct = new ArrayList<>();
        for (Edge edge : edges) {
            List<Edge> onward = outgoing.get(edge.to);
            boolean relays = edge.to != accepting && onward.size() == 1 && onward.get(0).label == null;
            direct.add(relays ? new Edge(edge.from, edge.label, onward.get(0).to) : edge);
        }
        return new Automaton(states, initial, accepting, direct);
    }

    /** Whether no walk from the state can come to a state twice. */
    public boolean isAcyclicFrom(int state) {
        BitSet reached = new BitSet();
        reached.set(state);
        // After as many edges as there are states, only a cycle leaves a walk somewhere to be.
        for (int length = 0; length < states && !reached.isEmpty(); length++) {
            BitSet next = new BitSet();
            for (Edge edge : edges) {
                if (reached.get(edge.from)) {
                    next.set(edge.to);
                }
            }
            reached = next;
        }
        return reached.isEmpty();
    }

    /** Whether every label is a step or {@code self}. */
    public boolean isPlain() {
        return edges.stream().allMatch(edge -> edge.label == null || Paths.testOf(edge.label) != null);
    }
}

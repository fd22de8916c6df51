package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A path as a finite automaton. An edge's label is whatever an automaton cannot spell out: a step, {@code self},
 * {@code &}, {@code ~}, a long repetition or a recursive name.
 */
record Automaton(int states, int initial, int accepting, List<Edge> edges) {
    /** A move between states; with no label, one that stays on its term. */
    record Edge(int from, @Nullable Path label, int to) {}

    /** The automaton of the inverse path, on the same states. */
    Automaton reversed() {
        List<Edge> flipped = new ArrayList<>();
        for (Edge edge : edges) {
            flipped.add(new Edge(edge.to, edge.label == null ? null : Paths.invert(edge.label), edge.from));
        }
        return new Automaton(states, accepting, initial, flipped);
    }

    /** For each state, its outgoing edges as the function compiles them. */
    <T> List<List<T>> outgoing(Function<Edge, T> compile) {
        List<List<T>> outgoing = new ArrayList<>();
        for (int state = 0; state < states; state++) {
            outgoing.add(new ArrayList<>());
        }
        for (Edge edge : edges) {
            outgoing.get(edge.from).add(compile.apply(edge));
        }
        return outgoing;
    }

    /** Whether every label is a step or {@code self}. */
    boolean isPlain() {
        return edges.stream().allMatch(edge -> edge.label == null || Paths.testOf(edge.label) != null);
    }
}

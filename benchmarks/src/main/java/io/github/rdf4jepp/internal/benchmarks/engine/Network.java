package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;

/**
 * The part of a graph that a peer without RDF gets: the edges of one predicate, and some ways to give them costs.
 *
 * @param bothWays whether each triple is also an edge from its object to its subject
 * @param costs predicates whose numbers stand on the quoted triple, or else on its object
 */
public record Network(String predicate, boolean bothWays, List<String> costs) implements Serializable {
    /** The name of the edges that have no costs. The others go by the local name of their cost's predicate. */
    public static final String PLAIN = "link";

    private static final int ANY = -1;

    record Edge(int from, int to, long cost) {}

    /** The text of each node, and the edges under each name. An edge with no cost of some kind is missing there. */
    record Loaded(List<String> nodes, Map<String, Integer> ids, Map<String, List<Edge>> edges) {
        int id(String node) {
            return Objects.requireNonNull(ids.get(node), node);
        }

        List<Edge> edges(String name) {
            return Objects.requireNonNull(edges.get(name), name);
        }
    }

    Loaded load(Dataset dataset) throws IOException {
        Map<String, Integer> ids = new LinkedHashMap<>();
        ToIntFunction<Value> id = node -> ids.computeIfAbsent(node.stringValue(), absent -> ids.size());
        List<Edge> plain = new ArrayList<>();
        Map<String, Map<Long, Long>> numbers = new HashMap<>();
        dataset.read(triple -> {
            if (triple.getPredicate().stringValue().equals(predicate)) {
                plain.add(new Edge(id.applyAsInt(triple.getSubject()), id.applyAsInt(triple.getObject()), 0));
            } else if (costs.contains(triple.getPredicate().stringValue())) {
                long key = triple.getSubject() instanceof Triple quoted
                        ? key(id.applyAsInt(quoted.getSubject()), id.applyAsInt(quoted.getObject()))
                        : key(ANY, id.applyAsInt(triple.getSubject()));
                numbers.computeIfAbsent(triple.getPredicate().getLocalName(), absent -> new HashMap<>())
                        .merge(key, ((Literal) triple.getObject()).longValue(), Math::min);
            }
        });
        Map<String, List<Edge>> edges = new HashMap<>(Map.of(PLAIN, directed(plain)));
        numbers.forEach((name, known) -> edges.put(name, directed(withCosts(plain, known))));
        return new Loaded(List.copyOf(ids.keySet()), ids, edges);
    }

    private static List<Edge> withCosts(List<Edge> plain, Map<Long, Long> known) {
        List<Edge> costed = new ArrayList<>();
        for (Edge edge : plain) {
            Long cost = known.getOrDefault(key(edge.from, edge.to), known.get(key(ANY, edge.to)));
            if (cost != null) {
                costed.add(new Edge(edge.from, edge.to, cost));
            }
        }
        return costed;
    }

    /** Neighbours have close ids, so a key of their two halves would hash badly. */
    private static long key(int from, int to) {
        return (from + 1L) * Integer.MAX_VALUE * 3 + to;
    }

    private List<Edge> directed(List<Edge> edges) {
        return bothWays
                ? edges.stream()
                        .flatMap(edge -> Stream.of(edge, new Edge(edge.to, edge.from, edge.cost)))
                        .toList()
                : edges;
    }
}

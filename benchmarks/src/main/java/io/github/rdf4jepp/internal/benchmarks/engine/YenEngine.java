package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * Yen's algorithm in JGraphT, on a prebuilt graph. Its query is four words: the name of the network's edges, the start,
 * the end and k. Each row has a walk's cost and rank.
 */
public record YenEngine(Network network) implements Engine {
    public static final String TITLE = "JGraphT";

    @Override
    public String id() {
        return "jgrapht";
    }

    @Override
    public String title() {
        return TITLE;
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Network.Loaded loaded = network.load(dataset);
        return text -> {
            List<String> words = List.of(text.split(" "));
            Graph<Integer, DefaultWeightedEdge> graph = graph(loaded, words.get(0));
            int start = loaded.id(words.get(1));
            int end = loaded.id(words.get(2));
            int count = Integer.parseInt(words.get(3));
            return limitSeconds -> read(new YenKShortestPath<>(graph).getPaths(start, end, count));
        };
    }

    private static Graph<Integer, DefaultWeightedEdge> graph(Network.Loaded loaded, String edges) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(0, loaded.nodes().size()).forEach(graph::addVertex);
        for (Network.Edge edge : loaded.edges(edges)) {
            DefaultWeightedEdge added = edge.from() == edge.to() ? null : graph.addEdge(edge.from(), edge.to());
            if (added != null) {
                graph.setEdgeWeight(added, (double) edge.cost());
            }
        }
        return graph;
    }

    private static Answer read(List<GraphPath<Integer, DefaultWeightedEdge>> walks) {
        RowReader reader = new RowReader();
        for (int i = 0; i < walks.size(); i++) {
            reader.value(Long.toString(Math.round(walks.get(i).getWeight())));
            reader.value(Integer.toString(i + 1));
            reader.endRow();
        }
        return reader.answer();
    }
}

package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The limit for costs: Dijkstra's search with a binary heap on prebuilt arrays, on one core. Its query is two words: the
 * name of the network's edges, and the start. Its one row has the number of nodes that it reaches, and the sum of their costs.
 */
public record ArrayDijkstra(Network network) implements Engine {
    public static final String TITLE = "Dijkstra on arrays";

    @Override
    public String id() {
        return "dijkstra";
    }

    @Override
    public String title() {
        return TITLE;
    }

    @Override
    public String heap() {
        return "1g";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Network.Loaded graph = network.load(dataset);
        return text -> {
            List<String> words = List.of(text.split(" "));
            return new Search(graph.nodes().size(), graph.edges(words.get(0)), graph.id(words.get(1)));
        };
    }

    private static final class Search implements Operation {
        private static final int NODE_BITS = 24;

        private final int start;
        private final int[] offsets;
        private final int[] targets;
        private final long[] costs;

        /** Each entry is a cost, with a node in its low bits. */
        private final long[] heap;

        private int size;

        Search(int nodes, List<Network.Edge> edges, int start) {
            if (nodes > 1 << NODE_BITS) {
                throw new IllegalArgumentException("this search takes at most " + (1 << NODE_BITS) + " nodes");
            }
            this.start = start;
            offsets = new int[nodes + 1];
            targets = new int[edges.size()];
            costs = new long[edges.size()];
            heap = new long[edges.size() + 2];
            edges.forEach(edge -> offsets[edge.from()]++);
            Arrays.parallelPrefix(offsets, Integer::sum);
            for (Network.Edge edge : edges) {
                int at = --offsets[edge.from()];
                targets[at] = edge.to();
                costs[at] = edge.cost();
            }
        }

        @Override
        public Answer run(int limitSeconds) {
            long[] best = new long[offsets.length - 1];
            Arrays.fill(best, Long.MAX_VALUE);
            best[start] = 0;
            add(start);
            long reached = 0;
            long sum = 0;
            while (size > 0) {
                long entry = poll();
                int node = (int) (entry & (1 << NODE_BITS) - 1);
                long cost = entry >>> NODE_BITS;
                if (cost == best[node]) {
                    reached += node == start ? 0 : 1;
                    sum += cost;
                    for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
                        long further = cost + costs[edge];
                        if (further < best[targets[edge]]) {
                            best[targets[edge]] = further;
                            add(further << NODE_BITS | targets[edge]);
                        }
                    }
                }
            }
            RowReader reader = new RowReader();
            reader.value(Long.toString(reached));
            reader.value(Long.toString(sum));
            reader.endRow();
            return reader.answer();
        }

        private void add(long entry) {
            int hole = ++size;
            for (; hole > 1 && entry < heap[hole / 2]; hole /= 2) {
                heap[hole] = heap[hole / 2];
            }
            heap[hole] = entry;
        }

        private long poll() {
            long best = heap[1];
            long last = heap[size--];
            int hole = 1;
            for (int child = 2; child <= size; child = 2 * hole) {
                child += child < size && heap[child + 1] < heap[child] ? 1 : 0;
                if (heap[child] >= last) {
                    break;
                }
                heap[hole] = heap[child];
                hole = child;
            }
            heap[hole] = last;
            return best;
        }
    }
}

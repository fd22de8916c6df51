package io.github.rdf4jepp.internal.graph;

import java.util.stream.IntStream;

/**
 * The edges of some {@link SparseRows} in the order of their graph, and within a graph in the order of their key. One
 * index serves all graphs. Edges that are in no named graph are left out.
 */
final class GraphIndex {

    private final SparseRows rows;
    private final KeyIndex graphs;

    /** Where each graph's entries begin, and then their number. */
    private final int[] offsets;

    private final int[] keys;
    private final int[] edges;

    /** The index of rows that have no patch. */
    GraphIndex(SparseRows rows) {
        this.rows = rows;
        int[] contexts = IntStream.range(0, rows.size())
                .map(rows::context)
                .filter(context -> context != Graph.NO_CONTEXT)
                .toArray();
        graphs = KeyIndex.of(contexts, contexts.length);
        offsets = new int[graphs.size() + 1];
        for (int context : contexts) {
            offsets[graphs.rank(context) + 1]++;
        }
        for (int graph = 1; graph < offsets.length; graph++) {
            offsets[graph] += offsets[graph - 1];
        }
        keys = contexts;
        edges = new int[contexts.length];
        int[] filled = offsets.clone();
        int key = Graph.ANY;
        for (int row = 0; row < rows.keyCount(); row++) {
            key = rows.keys.after(key);
            for (int edge = rows.start(row); edge < rows.start(row + 1); edge++) {
                int context = rows.context(edge);
                if (context != Graph.NO_CONTEXT) {
                    int entry = filled[graphs.rank(context)]++;
                    keys[entry] = key;
                    edges[entry] = edge;
                }
            }
        }
    }

    int graphCount() {
        return graphs.size();
    }

    /** How many triples the graph has with this key, or with any for {@link Graph#ANY}. */
    int count(int context, int key) {
        return boundary(context, key, true) - boundary(context, key, false);
    }

    /** Those triples. */
    Triples match(int context, int key, boolean bySubject) {
        int first = boundary(context, key, false);
        int limit = boundary(context, key, true);
        return new Triples() {
            private int entry = first;

            @Override
            public boolean next() {
                if (entry == limit) {
                    return false;
                }
                int edge = edges[entry];
                subject = bySubject ? keys[entry] : rows.target(edge);
                object = bySubject ? rows.target(edge) : keys[entry];
                predicate = rows.predicate(edge);
                this.context = rows.context(edge);
                entry++;
                return true;
            }
        };
    }

    long bytes() {
        return graphs.bytes() + Integer.BYTES * (offsets.length + 2L * edges.length);
    }

    /** The first entry of the key in the graph, or one past its last. */
    private int boundary(int context, int key, boolean isEnd) {
        int graph = graphs.rank(context);
        if (graph < 0) {
            return 0;
        } else if (key == Graph.ANY) {
            return offsets[isEnd ? graph + 1 : graph];
        }
        int low = offsets[graph];
        for (int high = offsets[graph + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (keys[middle] < key || (isEnd && keys[middle] == key)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

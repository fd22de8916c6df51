package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;

/** How many of some triples each predicate has. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record PredicateCounts(int[] predicates, int[] counts) {
    static PredicateCounts of(Adjacency triples, Guard guard) {
        IntIntHashMap counts = new IntIntHashMap();
        triples.match(Graph.ANY, Graph.ANY).forEach(triple -> {
            guard.tick();
            counts.addTo(triple.predicate, 1);
        });
        int[] predicates = counts.keys().toArray();
        Arrays.sort(predicates);
        return new PredicateCounts(
                predicates, Arrays.stream(predicates).map(counts::get).toArray());
    }
}

package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.AdjacencyDiff;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The stored triples that one snapshot has and another lacks, and the reverse. */
record Delta(List<Supplier<Triples>> added, List<Supplier<Triples>> removed) {
    /** The difference of two snapshots, by predicate. Null if the second is read in another way. */
    static @Nullable Delta between(Map<Integer, Adjacency> before, Map<Integer, Adjacency> after, Guard guard) {
        Delta delta = new Delta(new ArrayList<>(), new ArrayList<>());
        after.forEach((predicate, fresh) -> {
            Adjacency old = before.get(predicate);
            if (old == null) {
                delta.added.add(() -> fresh.match(Graph.ANY, Graph.ANY));
            } else if (!old.equals(fresh)) {
                AdjacencyDiff diff = new AdjacencyDiff(old, fresh, guard);
                delta.added.add(diff.added::triples);
                delta.removed.add(diff.removed::triples);
            }
        });
        return after.keySet().containsAll(before.keySet()) ? delta : null;
    }

    /** Makes the changes in the closure that the function gives for each context. */
    void applyTo(IntFunction<Closure> closureOf, Guard guard) {
        Triples.chain(added, Supplier::get).forEach(triple -> {
            guard.tick();
            closureOf.apply(triple.context).add(triple.subject, triple.predicate, triple.object);
        });
        Triples.chain(removed, Supplier::get)
                .forEach(triple ->
                        closureOf.apply(triple.context).remove(triple.subject, triple.predicate, triple.object));
    }

    /** The contexts of the added triples. */
    IntHashSet contexts() {
        IntHashSet contexts = new IntHashSet();
        Triples.chain(added, Supplier::get).forEach(triple -> contexts.add(triple.context));
        return contexts;
    }

    /** Whether it changes one of these cells of lists. */
    boolean touchesLists(IntHashSet cells, Terms terms) {
        return !cells.isEmpty()
                && Triples.chain(Stream.concat(added.stream(), removed.stream()).toList(), Supplier::get)
                        .filter(triple -> cells.contains(triple.subject)
                                && Set.of(RDF.FIRST, RDF.REST).contains(terms.value(triple.predicate)))
                        .exists();
    }
}

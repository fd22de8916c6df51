package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/** What a rule set has read of the schema. It does not change once read, so queries can share it. */
public interface Schema {
    /** Whether nothing follows, so that the closure is the data. */
    default boolean isEmpty() {
        return false;
    }

    /** The estimated memory, with that of the conclusions which it keeps. */
    long bytes();

    /** Whether the closure may hold triples of this predicate that the store does not. */
    boolean derives(int predicate);

    /** The IRIs that may gain triples by reasoning, in a graph that has the given predicates. */
    List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms);

    /** The predicates whose stored triples together are the closure of this one, if it is that simple. */
    @Nullable
    List<IRI> merged(int predicate, Terms terms);

    /** What was skipped, each as a sentence for the log. */
    default List<String> faults() {
        return List.of();
    }

    /** The closure of the stored graph. */
    Graph closure(Evidence evidence);

    /** Hears that all triples of such a closure are about to be read. */
    default void expectAll(Graph closure) {}

    /** This schema, or the same with the conclusions of an earlier one if that has the same rules. */
    default Schema succeeding(Schema earlier) {
        return this;
    }
}

package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a rule set has read of the schema. It does not change once read, so queries can share it. */
public interface Schema {
    /** Whether nothing follows, so that the closure is the data. */
    boolean isEmpty();

    /** The predicates that were read. A change to any other leaves this schema true. */
    Set<Integer> sources();

    /** The estimated memory. */
    long bytes();

    /** Whether the closure may hold triples of this predicate that the store does not. */
    boolean derives(int predicate);

    /** Whether any predicate may gain triples, so that {@link #derivedFrom} cannot list them. */
    default boolean isTangled() {
        return false;
    }

    /** The IRIs that may gain triples by reasoning, in a graph that has the given predicates. */
    List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms);

    /** The predicates whose stored triples together are the closure of this one, if it is that simple. */
    @Nullable
    Set<Integer> merged(int predicate);

    /** What was skipped, each as a sentence for the log. */
    default List<String> faults() {
        return List.of();
    }

    /**
     * The closure of the stored graph.
     *
     * @param schemaGraph what this schema was read from
     * @param hasNullContext whether the stored graph includes the unnamed context
     */
    Graph closure(Graph stored, Graph schemaGraph, boolean hasNullContext, Guard guard);
}

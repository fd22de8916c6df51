package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import org.jspecify.annotations.Nullable;

/**
 * The stored triples that a closure is derived from.
 *
 * @param hasNullContext whether the stored graph includes the unnamed context
 * @param sharing null where nothing that is derived may outlast the query
 */
public record Evidence(
        Graph stored,
        Graph schemaGraph,
        boolean hasNullContext,
        Guard guard,
        @Nullable Sharing sharing) {
    /** The same for a closure that no other query may use. */
    public Evidence unshared() {
        return new Evidence(stored, schemaGraph, hasNullContext, guard, null);
    }

    /** Whether the closure of the data is that of the schema's graphs. */
    public boolean isOwnSchema() {
        return stored.equals(schemaGraph) && hasNullContext;
    }
}

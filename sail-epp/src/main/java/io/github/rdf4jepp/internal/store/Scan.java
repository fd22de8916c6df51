package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.PredicateSet;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;

/**
 * A scan that makes one adjacency.
 *
 * @param predicate null for several
 * @param among those several, or null for all
 * @param contexts none means all, and a null context is the unnamed one
 */
public record Scan(
        @Nullable IRI predicate,
        @Nullable PredicateSet among,
        List<@Nullable Resource> contexts,
        boolean includeInferred) {

    /** A scan of one predicate, or of all for null. */
    public Scan(@Nullable IRI predicate, List<@Nullable Resource> contexts, boolean includeInferred) {
        this(predicate, null, contexts, includeInferred);
    }

    /** What is scanned, for the log. */
    public String name() {
        return predicate != null ? predicate.toString() : Objects.toString(among, "all predicates");
    }
}

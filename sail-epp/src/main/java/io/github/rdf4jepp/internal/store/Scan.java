package io.github.rdf4jepp.internal.store;

import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;

/**
 * A scan that makes one adjacency.
 *
 * @param predicate null for all
 * @param contexts none means all, and a null context is the unnamed one
 */
public record Scan(@Nullable IRI predicate, List<@Nullable Resource> contexts, boolean includeInferred) {}

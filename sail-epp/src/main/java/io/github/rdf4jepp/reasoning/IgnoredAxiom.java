package io.github.rdf4jepp.reasoning;

import org.eclipse.rdf4j.model.IRI;

/**
 * A kind of OWL axiom that the data has and the rule set ignores.
 *
 * @param term what states it, such as {@code owl:inverseOf} or {@code owl:TransitiveProperty}
 * @param count its stated triples, counted up to 1,000
 * @param appliedByOwl whether the rule set {@code owl} would apply it
 */
public record IgnoredAxiom(IRI term, long count, boolean appliedByOwl) {}

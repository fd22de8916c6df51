package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Links;

/** The closure of a graph, with all its {@link Layers}. */
public interface Relations {
    /** The triples of one relation. Their contexts need mean nothing. */
    Links links(int layer, int predicate);
}

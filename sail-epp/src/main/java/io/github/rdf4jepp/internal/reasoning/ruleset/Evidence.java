package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;

/**
 * The stored triples that a question about reasoning is answered from.
 *
 * @param hasNullContext whether the stored graph includes the unnamed context
 */
public record Evidence(Graph stored, Graph schemaGraph, boolean hasNullContext, Guard guard) {}

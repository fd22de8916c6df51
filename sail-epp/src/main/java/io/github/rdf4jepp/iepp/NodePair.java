package io.github.rdf4jepp.iepp;

import org.eclipse.rdf4j.model.Value;

/** Two nodes that a path joins. */
public record NodePair(Value start, Value end) {}

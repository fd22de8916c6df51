package io.github.rdf4jepp.internal.answers;

import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * A walk as it is drawn.
 *
 * @param terms where it stands before each edge, and after the last
 */
record Walk(List<Value> terms, List<Edge> edges) {}

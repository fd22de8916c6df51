/**
 * Runs a query on one snapshot, as an evaluation strategy of RDF4J: plans it, and turns its rows of ids into terms. Uses
 * {@code planner}, {@code store} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.evaluation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

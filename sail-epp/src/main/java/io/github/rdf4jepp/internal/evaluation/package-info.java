/**
 * Runs a query's algebra on one snapshot: RDF4J's own operators, with the engine behind each path node. Uses
 * {@code algebra}, {@code engine}, {@code store} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.evaluation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

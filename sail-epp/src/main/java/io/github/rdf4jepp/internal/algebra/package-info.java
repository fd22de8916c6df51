/**
 * Paths in RDF4J's algebra: the nodes that hold them, and the rewrites that prepare those for RDF4J's optimizer. Uses
 * {@code path} and {@code syntax}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.algebra;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

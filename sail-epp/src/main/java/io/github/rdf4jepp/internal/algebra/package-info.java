/** The nodes that this SAIL adds to RDF4J's algebra, and small operations on its trees. Uses {@code path} and {@code syntax}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.algebra;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/** The one view of RDF that the engine reads: triples of integer ids, and arrays that hold them. Uses {@code array}, {@code path} and {@code value}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.graph;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Compiles a path for one graph, and searches it. It knows nothing of SPARQL or SAILs. Uses {@code repetition},
 * {@code fixpoint}, {@code walk} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

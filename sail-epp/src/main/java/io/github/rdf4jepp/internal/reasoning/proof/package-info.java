/**
 * Derivations of a triple, and the search for a short one. Uses {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.proof;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

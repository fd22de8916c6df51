/**
 * Derivations of a triple or a contradiction, and the search for a short one. Uses {@code rule}, {@code forward},
 * {@code reasoning} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.proof;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

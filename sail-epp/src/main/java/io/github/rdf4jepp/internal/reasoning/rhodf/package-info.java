/**
 * The paper's Φ: a graph that answers as the ρdf closure would, by rewriting each look-up into look-ups of stored
 * triples, against the known schema. Uses {@code rule}, {@code forward}, {@code reasoning}, {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.rhodf;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

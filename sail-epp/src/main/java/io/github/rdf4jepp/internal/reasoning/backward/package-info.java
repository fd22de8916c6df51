/**
 * Answers one look-up from the rules, by tabling what it depends on. Each answer knows the graphs that give it. Uses
 * {@code rule}, {@code reasoning}, {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.backward;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Derives all conclusions of a group of rules, keeps them for later queries, and follows commits. Uses {@code rule}, {@code backward},
 * {@code reasoning}, {@code path}, {@code graph}, {@code value} and {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.forward;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

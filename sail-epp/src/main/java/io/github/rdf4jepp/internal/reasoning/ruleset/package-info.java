/**
 * Chooses the rule set and the way to evaluate it, and adds what holds under each. Uses {@code rule}, {@code backward},
 * {@code forward}, {@code shacl}, {@code rhodf}, {@code proof}, {@code reasoning}, {@code path}, {@code graph} and
 * {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.ruleset;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

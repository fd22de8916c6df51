/**
 * Chooses the rule set, and adds what holds under each. Uses {@code rhodf}, {@code rdfs}, {@code owl}, {@code proof},
 * {@code reasoning}, {@code path}, {@code graph} and {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.ruleset;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Reads users' SHACL rules. Each becomes rules like those of the rule sets where it can, and else runs as a query. Uses
 * {@code forward}, {@code rule}, {@code settings}, {@code parser}, {@code planner} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.shacl;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

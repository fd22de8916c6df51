/**
 * Chooses how a query runs: the order of its joins, and a physical plan for each node. Uses {@code scan},
 * {@code federation}, {@code parallel}, {@code expression}, {@code aggregate}, {@code safety}, {@code plan} and the
 * packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.planner;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * A store's snapshot as a graph of ids, and the adjacency that queries share. Uses {@code path}, {@code graph}, {@code array}, {@code spill},
 * {@code reasoning}, {@code ruleset} and {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.store;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

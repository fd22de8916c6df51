/**
 * Relations between terms whose pairs know the graphs that give them, and the tables that let them be recursive. Uses
 * {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.relation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

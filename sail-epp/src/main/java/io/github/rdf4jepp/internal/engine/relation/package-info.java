/** What a compiled path is: a relation that gives the ends from a start. Also their sums and products. Uses {@code graph}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.relation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

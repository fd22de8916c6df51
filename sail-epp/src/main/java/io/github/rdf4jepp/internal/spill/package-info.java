/** Tables of integers that move to a temporary file when a query's memory runs short. Uses {@code graph} and {@code array}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.spill;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

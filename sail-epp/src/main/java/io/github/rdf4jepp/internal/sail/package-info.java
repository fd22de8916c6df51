/** The SAIL's connection, and how it gets at the snapshot of the store below. Uses the other internal packages and {@code settings}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.sail;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

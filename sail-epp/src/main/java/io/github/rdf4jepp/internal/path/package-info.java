/** Paths as immutable trees, with their printer and static analysis. Uses no other package. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.path;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

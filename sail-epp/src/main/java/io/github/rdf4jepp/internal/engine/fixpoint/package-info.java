/** Named paths that use themselves. Uses {@code step} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.fixpoint;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

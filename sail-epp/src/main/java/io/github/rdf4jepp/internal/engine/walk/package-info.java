/** Finds, ranks, lists and counts the walks of a path. Uses {@code search} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.walk;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

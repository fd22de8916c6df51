/** Breadth-first searches, from one end or from both. Uses {@code step} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.search;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Turns look-ups into the contexts of IRIs, and those into a graph for the engine. Uses {@code http}, {@code internal.http},
 * {@code graph},
 * {@code path} and {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.web.document;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

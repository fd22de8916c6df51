/** Turns look-ups into the contexts of IRIs, and those into a graph for the engine. Uses {@code http} and {@code graph}. */
@NullMarked
package io.github.rdf4jepp.internal.web.document;

import org.jspecify.annotations.NullMarked;

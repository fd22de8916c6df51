/** Turns look-ups into the contexts of IRIs: formats, safe parsing, one parse for each document. Uses {@code http}. */
@NullMarked
package io.github.rdf4jepp.internal.web.document;

import org.jspecify.annotations.NullMarked;

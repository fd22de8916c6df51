/** The SAIL, which is the entry point for embedding. Uses {@code settings} and the internal packages. */
@NullMarked
package io.github.rdf4jepp;

import org.jspecify.annotations.NullMarked;

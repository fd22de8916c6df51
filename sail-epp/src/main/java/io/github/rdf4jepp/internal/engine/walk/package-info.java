/** Shortest walks, with their triples. Uses {@code search} and the packages below it. */
@NullMarked
package io.github.rdf4jepp.internal.engine.walk;

import org.jspecify.annotations.NullMarked;

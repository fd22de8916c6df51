/** Breadth-first searches, from one end or from both. Uses {@code step} and the packages below it. */
@NullMarked
package io.github.rdf4jepp.internal.engine.search;

import org.jspecify.annotations.NullMarked;

/**
 * The safety check and the order of evaluation for patterns that touch the Web, and the operators that keep to that
 * order. Uses {@code document}, {@code evaluation} and the packages below them.
 */
@NullMarked
package io.github.rdf4jepp.internal.web.plan;

import org.jspecify.annotations.NullMarked;

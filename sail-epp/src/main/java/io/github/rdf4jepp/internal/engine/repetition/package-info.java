/** Repetitions with bounds, as sets and with their counts. Uses {@code search} and the packages below it. */
@NullMarked
package io.github.rdf4jepp.internal.engine.repetition;

import org.jspecify.annotations.NullMarked;

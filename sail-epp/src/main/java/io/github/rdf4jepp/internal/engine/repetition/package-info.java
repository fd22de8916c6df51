/** Repetitions with bounds, as sets and with their counts. Uses {@code search} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.repetition;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

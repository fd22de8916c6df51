/**
 * The thresholds that trade one cost against another, each with its reason. None decides which rows a query has. Work is
 * counted in edges followed. Any package may use it. Uses no other package.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.tuning;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

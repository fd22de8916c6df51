/**
 * The operators over whole tables of rows: duplicates, limits, order and groups. What they keep goes to a temporary file
 * when the query's memory runs short. Uses {@code expression}, {@code parallel} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.aggregate;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Rewrites a query's text into standard SPARQL 1.1 with the same bag of rows. Uses {@code syntax}, {@code path} and
 * {@code parser}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.translation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Finds and parses the paths in a query's text, and rewrites the text so that the host's SPARQL parser reads the rest.
 * Uses {@code path} and {@code value}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.syntax;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

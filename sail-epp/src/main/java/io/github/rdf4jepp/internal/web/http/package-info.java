/**
 * Guarded, limited, polite and concurrent look-ups, and the response cache. Knows no RDF. Uses {@code internal.http} and
 * the settings.
 */
@NullMarked
package io.github.rdf4jepp.internal.web.http;

import org.jspecify.annotations.NullMarked;

/** Guarded, limited and concurrent HTTP look-ups, and the response cache. Knows no RDF. Uses only the settings. */
@NullMarked
package io.github.rdf4jepp.internal.web.http;

import org.jspecify.annotations.NullMarked;

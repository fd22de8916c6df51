/**
 * Guarded, limited, polite and concurrent look-ups, and the response cache. Knows no RDF. Uses {@code internal.http} and
 * the settings.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.web.http;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

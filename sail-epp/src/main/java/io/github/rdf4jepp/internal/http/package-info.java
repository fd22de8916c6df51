/**
 * The one way out to HTTP, for endpoints and the Web alike. It hides the client library, which the jar bundles, so it
 * needs none of the host's. Uses no other package.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.http;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Requests to a SPARQL endpoint, whose answers are whole or say that they are not. Uses {@code settings}, {@code http}, {@code xml} and
 * {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.endpoint.client;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

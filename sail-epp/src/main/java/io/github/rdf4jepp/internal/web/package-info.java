/**
 * {@code SERVICE <urn:rdf4j-epp:web>}: the scope of a query that uses it. Uses {@code execution} and the packages
 * below that, and its own {@code document} and {@code http}, of which the first uses the second.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.web;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

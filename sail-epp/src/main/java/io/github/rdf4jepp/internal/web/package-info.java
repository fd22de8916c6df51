/**
 * {@code SERVICE <urn:rdf4j-epp:web>}: the strategy for a query that uses it. Uses {@code evaluation} and the packages
 * below that, and its own {@code plan}, {@code document} and {@code http}, each of which uses only those after it.
 */
@NullMarked
package io.github.rdf4jepp.internal.web;

import org.jspecify.annotations.NullMarked;

/**
 * Extended paths and reasoning for data in a remote SPARQL endpoint: a translator and a read-only repository. Uses
 * {@code settings}, {@code config} and the internal packages.
 */
@NullMarked
package io.github.rdf4jepp.endpoint;

import org.jspecify.annotations.NullMarked;

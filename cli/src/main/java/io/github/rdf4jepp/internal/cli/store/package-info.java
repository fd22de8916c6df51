/**
 * A store's folder, its cache, and writes to it that leave the old store or the new one. May use {@code console},
 * {@code input}, the SAIL and RDF4J.
 */
@NullMarked
package io.github.rdf4jepp.internal.cli.store;

import org.jspecify.annotations.NullMarked;

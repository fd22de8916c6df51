/**
 * A NativeStore's folder, and writes to it that leave the old store or the new one. May use {@code console},
 * {@code input} and RDF4J.
 */
@NullMarked
package io.github.rdf4jepp.internal.cli.store;

import org.jspecify.annotations.NullMarked;

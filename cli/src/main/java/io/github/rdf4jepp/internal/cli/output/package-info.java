/** Prints results in each format. May use {@code console} and RDF4J's writers. */
@NullMarked
package io.github.rdf4jepp.internal.cli.output;

import org.jspecify.annotations.NullMarked;

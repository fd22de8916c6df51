/** The SPARQL parser that RDF4J calls: ours for paths and the host's for the rest. Uses {@code syntax}, {@code path} and {@code algebra}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.parser;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

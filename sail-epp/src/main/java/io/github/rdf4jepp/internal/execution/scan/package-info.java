/**
 * The operators that rows come from: triples, paths, tables and what RDF4J evaluates. Uses {@code execution},
 * {@code expression}, {@code engine} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.scan;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

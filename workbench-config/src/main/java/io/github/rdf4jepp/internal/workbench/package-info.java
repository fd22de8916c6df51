/**
 * Runs inside Workbench, on its RDF4J: renders the pages as HTML and adds to them. Uses {@code answers},
 * {@code hosting}, {@code templates}, {@code config} and the servlet API.
 */
@NullMarked
package io.github.rdf4jepp.internal.workbench;

import org.jspecify.annotations.NullMarked;

/**
 * Asks a Server what Workbench's query page shows: rows, pictures, proofs, plans and names to complete. Uses {@code
 * hosting}, the SAIL's parser and its public API, and Workbench's RDF4J, HttpClient and Jackson.
 */
@NullMarked
package io.github.rdf4jepp.internal.answers;

import org.jspecify.annotations.NullMarked;

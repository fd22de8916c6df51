/**
 * A graph that answers with the statements of RDF4J's {@code SchemaCachingRDFSInferencer}, and its proofs. Uses
 * {@code rhodf}, {@code proof}, {@code reasoning}, {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.rdfs;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

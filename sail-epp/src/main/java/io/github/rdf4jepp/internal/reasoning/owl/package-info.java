/**
 * A graph that answers as the closure under the OWL rules. Each property is a relation and each class a test, made of
 * others as the ontology says and evaluated from the terms that a query asks about. Uses {@code relation},
 * {@code proof}, {@code reasoning}, {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.owl;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

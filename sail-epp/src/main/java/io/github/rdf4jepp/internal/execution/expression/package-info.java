/**
 * Expressions over a row of ids, and the operators that apply them. RDF4J evaluates all that needs the terms. Uses
 * {@code join} and the packages below it.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.expression;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/**
 * Evaluates SPARQL's expressions on typed vectors, a batch of rows at a time. Common kinds of value take a short way on
 * primitives, and all others go to the general rules. Uses {@code execution} and the packages below it.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.evaluator;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

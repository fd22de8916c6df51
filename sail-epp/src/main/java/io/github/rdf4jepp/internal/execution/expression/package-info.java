/**
 * The operators that apply expressions to rows. Uses {@code evaluator}, {@code join} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.expression;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

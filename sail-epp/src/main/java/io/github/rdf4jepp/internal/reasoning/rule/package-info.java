/**
 * Rules as data: the files that hold the rule sets, their specialization against a schema, and the join that runs a
 * body. Uses {@code graph} and {@code value}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning.rule;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

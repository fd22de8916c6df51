/**
 * Lets several threads run one pipeline. Uses {@code join} and the packages below it.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.parallel;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

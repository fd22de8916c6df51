/** The operators that combine others. Uses {@code execution} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.join;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

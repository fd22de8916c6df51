/** Many rows at once, as columns of ids. Uses {@code relation} and the packages below it. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.batch;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

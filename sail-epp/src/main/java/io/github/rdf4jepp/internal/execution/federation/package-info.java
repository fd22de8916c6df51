/** The join with a remote {@code SERVICE}. Uses {@code scan}, {@code translation} and the packages below them. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution.federation;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

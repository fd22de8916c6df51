/** Which patterns can be evaluated on the Web, and how to tell a user why one cannot. Uses {@code plan}, {@code engine} and the packages below them. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.planner.safety;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

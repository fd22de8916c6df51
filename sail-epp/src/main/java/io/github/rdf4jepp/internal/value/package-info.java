/** The values that literals stand for, by XML Schema's rules, and the order of terms. Uses no other package. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.value;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

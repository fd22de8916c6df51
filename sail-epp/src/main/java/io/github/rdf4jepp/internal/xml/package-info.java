/** Keeps XML from outside from loading anything. Uses no other package. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.xml;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

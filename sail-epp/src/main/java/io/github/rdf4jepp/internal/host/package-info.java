/**
 * What differs between versions of RDF4J, what they mark for removal, and all that reads their private parts. These classes are for 4.1 to 5.3, and the module
 * {@code sail-epp-rdf4j6} has its own in place of some. Any package may use it. Uses no other package.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

/** Arrays of integers on the heap or in mapped files, and files of such arrays with checksums. Uses no other package. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.array;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;

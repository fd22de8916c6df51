/** What {@code epp serve} shares with the applications that it runs. Uses only the servlet API. */
@NullMarked
package io.github.rdf4jepp.internal.hosting;

import org.jspecify.annotations.NullMarked;

/** What {@code epp serve}, the Server and Workbench share. Uses the servlet API and the SAIL. */
@NullMarked
package io.github.rdf4jepp.internal.hosting;

import org.jspecify.annotations.NullMarked;

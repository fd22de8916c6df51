/** What the servlet container starts inside Server and Workbench. Uses {@code workbench}, {@code hosting} and the SAIL. */
@NullMarked
package io.github.rdf4jepp.internal.webapp;

import org.jspecify.annotations.NullMarked;

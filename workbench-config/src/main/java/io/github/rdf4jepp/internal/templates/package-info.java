/** The repository types that Workbench and Console offer, with their templates and fields. Uses {@code settings}. */
@NullMarked
package io.github.rdf4jepp.internal.templates;

import org.jspecify.annotations.NullMarked;

/** Adds the plugin to an RDF4J Server, Workbench or Console, and removes it. Uses {@code templates} and ASM. */
@NullMarked
package io.github.rdf4jepp.internal.install;

import org.jspecify.annotations.NullMarked;

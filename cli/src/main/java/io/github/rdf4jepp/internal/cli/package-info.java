/**
 * The {@code epp} command: its entry point, its subcommands and how they report failure. May use the SAIL and the
 * packages below this one.
 */
@NullMarked
package io.github.rdf4jepp.internal.cli;

import org.jspecify.annotations.NullMarked;

/** The process's streams, and the failure that a command reports on them. Uses nothing else of the project. */
@NullMarked
package io.github.rdf4jepp.internal.cli.console;

import org.jspecify.annotations.NullMarked;

/** Reads queries and data files as people save them. May use {@code console}, Rio, Commons Compress and the SAIL's {@code syntax}. */
@NullMarked
package io.github.rdf4jepp.internal.cli.input;

import org.jspecify.annotations.NullMarked;

/** Engines that run as a server of their own on loopback, and the one client that asks them. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.server;

import org.jspecify.annotations.NullMarked;

/** This SAIL and its peers behind one interface. It may use {@code workload}. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.engine;

import org.jspecify.annotations.NullMarked;

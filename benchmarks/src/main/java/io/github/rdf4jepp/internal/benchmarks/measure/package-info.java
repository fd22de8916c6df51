/** Takes measurements with JMH, each engine in a JVM of its own. It may use {@code engine} and {@code workload}. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.measure;

import org.jspecify.annotations.NullMarked;

/** Graphs and the queries on them: generated, converted or read from a folder. It uses no other package here. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.workload;

import org.jspecify.annotations.NullMarked;

/** The benchmark's command line. It may use every package below it. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks;

import org.jspecify.annotations.NullMarked;

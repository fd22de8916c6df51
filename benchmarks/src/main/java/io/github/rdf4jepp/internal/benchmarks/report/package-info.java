/** Turns measurements into ratios, verdicts, Markdown and a chart. It may use all but {@code suite}. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.report;

import org.jspecify.annotations.NullMarked;

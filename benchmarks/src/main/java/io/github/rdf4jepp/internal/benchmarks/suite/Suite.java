package io.github.rdf4jepp.internal.benchmarks.suite;

import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** One claim about speed or memory. To add one, implement this and list it in {@link Suites}. */
public interface Suite {
    /** The name on the command line. */
    String name();

    /** The heading in the report. */
    String title();

    /** Whether a run that names no suite includes this one. */
    default boolean runsUnasked() {
        return true;
    }

    /** What to measure and compare. This only declares: a measurement that several tables share is taken once. */
    List<Table> tables(Workloads workloads);
}

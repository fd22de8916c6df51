package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.CommitAndQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** The standard recursive paths on data that changes between every two queries. */
final class CommitsTables {
    private static final String NATIVE_AT_REST = "NativeStore, no commits";

    private CommitsTables() {}

    static List<Table> of(Workloads workloads) {
        Table table = new Table(
                        "A commit that adds one edge of the path and removes another, plus the query. A ratio in parentheses does not count, because the store takes 20 ms or less.")
                .ratio(Ratio.speedUp("With commits: speed-up over MemoryStore", EPP_MEMORY, MEMORY)
                        .wherePeersTakeOver(PathsTables.SLOW_MILLIS)
                        .mean(atLeast(5)))
                .ratio(Ratio.speedUp("With commits: speed-up over NativeStore", EPP_NATIVE.title(), NATIVE_AT_REST)
                        .wherePeersTakeOver(PathsTables.SLOW_MILLIS)
                        .mean(atLeast(5)));
        for (Query query : workloads.paths()) {
            // The selective ones are not among the paths that take a peer long.
            if (!workloads.selective().contains(query)) {
                table.row(new CommitAndQuery(query), EPP_MEMORY, MEMORY, EPP_NATIVE);
                // Commits could only slow it, and its queries are the longest of a run, so they are not repeated.
                table.cell(Table.label(query), NATIVE_AT_REST, Measurement.warm(NATIVE, query));
            }
        }
        return List.of(table);
    }
}

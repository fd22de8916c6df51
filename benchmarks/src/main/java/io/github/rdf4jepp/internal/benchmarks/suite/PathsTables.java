package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.ArraySearch.ARRAYS;
import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.ArraySearch;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** Standard recursive paths against every peer. */
final class PathsTables {
    /** Below this, a query is mostly parsing, and is judged as a selective one. */
    static final double SLOW_MILLIS = 20;

    private PathsTables() {}

    static List<Table> of(Workloads workloads) {
        Table paths = new Table(
                        "Warm, reasoning off. A ratio in parentheses does not count, because the peer takes 20 ms or less.")
                .ratio(Ratio.speedUp("Speed-up over the faster of MemoryStore and Jena", EPP_MEMORY, MEMORY, JENA)
                        .wherePeersTakeOver(SLOW_MILLIS)
                        .mean(atLeast(10))
                        .each(atLeast(3)))
                .ratio(Ratio.speedUp("Speed-up over NativeStore", EPP_NATIVE, NATIVE)
                        .wherePeersTakeOver(SLOW_MILLIS)
                        .mean(atLeast(30))
                        .each(atLeast(3)))
                .ratio(Ratio.speedUp("Speed-up over MemoryStore, quick queries too", EPP_MEMORY, MEMORY)
                        .mean(atLeast(5)))
                .ratio(Ratio.cost("EPP ÷ arrays", EPP_MEMORY, ARRAYS));
        for (Query query : workloads.paths()) {
            paths.row(new WarmQuery(query), EPP_MEMORY, MEMORY, JENA, EPP_NATIVE, NATIVE);
            if (ArraySearch.answers(query.text())) {
                paths.row(new WarmQuery(query), ARRAYS);
            }
        }
        Table cycles = new Table("Finding the nodes on cycles (W6) against listing all pairs of a hierarchy (W2).")
                .ratio(Ratio.cost("W6 ÷ W2", "W6", "W2").each(atMost(1)));
        for (Engine engine : List.of(EPP_MEMORY, EPP_NATIVE)) {
            for (String id : List.of("W6", "W2")) {
                cycles.cell(engine.title(), id, Measurement.warm(engine, workloads.path(id)));
            }
        }
        return List.of(paths, cycles);
    }
}

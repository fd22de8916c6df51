package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** Every path query, quick ones too, against the store that the SAIL is stacked on. */
final class MemoryStoreSuite implements Suite {
    @Override
    public String name() {
        return "memory-store";
    }

    @Override
    public String title() {
        return "Against the bare MemoryStore";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table table = new Table("The same queries, warm and with reasoning off. Here every query counts.")
                .ratio(Ratio.speedUp("Speed-up over MemoryStore", EPP_MEMORY, MEMORY)
                        .mean(atLeast(5)));
        workloads.paths().forEach(query -> table.row(new WarmQuery(query), EPP_MEMORY, MEMORY));
        return List.of(table);
    }
}

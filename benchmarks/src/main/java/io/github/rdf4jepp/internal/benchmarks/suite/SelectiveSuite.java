package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_REASONING;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE_REASONING;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** What the SAIL costs a query that it cannot help. */
final class SelectiveSuite implements Suite {
    @Override
    public String name() {
        return "selective";
    }

    @Override
    public String title() {
        return "Selective paths and queries with no path";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        return List.of(
                table(workloads, "EPP", EPP_MEMORY, MEMORY),
                table(workloads, "EPP with reasoning", EPP_MEMORY_REASONING, MEMORY),
                table(workloads, "EPP", EPP_NATIVE, NATIVE),
                table(workloads, "EPP with reasoning", EPP_NATIVE_REASONING, NATIVE));
    }

    private static Table table(Workloads workloads, String name, Engine stacked, Engine bare) {
        Table table = new Table(name + " on " + bare.title() + ", warm. The data has no schema.")
                .ratio(Ratio.cost(name + " ÷ " + bare.title(), stacked, bare).each(atMost(1.2)));
        workloads.selective().forEach(query -> table.inTurns(Table.label(query), new WarmQuery(query), stacked, bare));
        return table;
    }
}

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
    public boolean runsFirst() {
        return true;
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        return List.of(
                table(workloads, MEMORY, EPP_MEMORY, EPP_MEMORY_REASONING),
                table(workloads, NATIVE, EPP_NATIVE, EPP_NATIVE_REASONING));
    }

    private static Table table(Workloads workloads, Engine bare, Engine plain, Engine reasoning) {
        Table table = new Table("Warm, on " + bare.title() + ". The data has no schema.")
                .ratio(Ratio.cost("EPP ÷ " + bare.title(), plain, bare).each(atMost(1.2)))
                .ratio(Ratio.cost("EPP with reasoning ÷ " + bare.title(), reasoning, bare)
                        .each(atMost(1.2)));
        workloads.selective().forEach(query -> table.row(new WarmQuery(query), plain, reasoning, bare));
        return table;
    }
}

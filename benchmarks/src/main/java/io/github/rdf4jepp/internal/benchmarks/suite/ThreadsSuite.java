package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_ONE_THREAD;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.Clients;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Set;

/** What further cores give to one query, and what they cost when many run. */
final class ThreadsSuite implements Suite {
    private static final Set<String> ALL_PAIRS = Set.of("A02", "A10", "A20");
    private static final int CLIENTS = 8;

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public String title() {
        return "Several cores";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table alone = new Table("Counting over all pairs, with the default `threads` and with 1.")
                .ratio(Ratio.speedUp("Speed-up of one client", EPP_MEMORY, EPP_MEMORY_ONE_THREAD)
                        .each(atLeast(1.6)));
        Table together = new Table("The time until eight clients that ask at once have their answers.")
                .ratio(Ratio.speedUp("Speed-up of eight clients", EPP_MEMORY, EPP_MEMORY_ONE_THREAD)
                        .mean(atLeast(1)));
        Table machine = new Table(
                        "What the machine allows, with no helpers. Cores that share nothing give 1, and a single core gives 2.")
                .ratio(Ratio.cost("Two clients at once ÷ one", "Two clients", "One client"));
        for (Query query : workloads.folder().questions()) {
            if (ALL_PAIRS.contains(query.id())) {
                alone.inTurns(Table.label(query), new WarmQuery(query), EPP_MEMORY, EPP_MEMORY_ONE_THREAD);
                machine.inTurns(
                        Table.label(query),
                        EPP_MEMORY_ONE_THREAD,
                        "Two clients",
                        new Clients(query, 2),
                        "One client",
                        new Clients(query, 1));
                together.inTurns(Table.label(query), new Clients(query, CLIENTS), EPP_MEMORY, EPP_MEMORY_ONE_THREAD);
            }
        }
        Dataset go = workloads.folder().datasets().get("go");
        if (go != null) {
            Query generation = ContextFreeSuite.sameGeneration(go);
            alone.inTurns(Table.label(generation), new WarmQuery(generation), EPP_MEMORY, EPP_MEMORY_ONE_THREAD);
        }
        return List.of(alone, machine, together);
    }
}

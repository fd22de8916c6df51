package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.Allocation;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.RetainedHeap;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The heap that the SAIL adds, and how a search grows with the data. */
final class FootprintSuite implements Suite {
    private static final String SEARCH = "SELECT ?y { person:0 foaf:knows+ ?y }";
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { person:0 foaf:knows+ ?y }";

    @Override
    public String name() {
        return "footprint";
    }

    @Override
    public String title() {
        return "Memory and growth";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table heap = new Table("The heap after a full collection, once the SAIL has run the graph's path queries.")
                .ratio(Ratio.cost("Heap: EPP ÷ MemoryStore", EPP_MEMORY, MEMORY).each(atMost(1.25)));
        workloads.paths().stream()
                .collect(Collectors.groupingBy(Query::dataset, LinkedHashMap::new, Collectors.toList()))
                .forEach((dataset, queries) -> heap.row(
                                dataset.name(), new RetainedHeap(dataset, queries, true), EPP_MEMORY)
                        .row(dataset.name(), new RetainedHeap(dataset, List.of(), true), MEMORY));

        Table growth = new Table(
                        "Everyone whom one person reaches by `foaf:knows+`, on the social graph and on a tenth of it.")
                .ratio(Ratio.cost("Growth at ten times the data", "Whole", "Tenth")
                        .each(atMost(15)));
        Map<String, Query> sizes = new LinkedHashMap<>();
        sizes.put("Tenth", workloads.onSmallSocialGraph("reach", SEARCH));
        sizes.put("Whole", workloads.onSocialGraph("reach", SEARCH));
        sizes.forEach((size, query) -> growth.cell("Warm time", size, Measurement.warm(EPP_MEMORY, query))
                .cell(
                        "Allocated by the first three searches",
                        size,
                        new Measurement(EPP_MEMORY, new Allocation(query))));
        growth.cell(
                        "Warm time, counting the rows",
                        "Tenth",
                        Measurement.warm(EPP_MEMORY, workloads.onSmallSocialGraph("reach-count", COUNT)))
                .cell(
                        "Warm time, counting the rows",
                        "Whole",
                        Measurement.warm(EPP_MEMORY, workloads.onSocialGraph("reach-count", COUNT)));
        return List.of(heap, growth);
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.function.BiFunction;

/** What the length of the shortest walk costs over the path alone. */
final class ShortestTables {
    private ShortestTables() {}

    static List<Table> of(Workloads workloads) {
        Table table = new Table("`SHORTEST { … } LENGTH ?n` against the same pattern without it, warm, on memory.")
                .ratio(Ratio.cost("With `LENGTH` ÷ without", "With length", "Without")
                        .each(atMost(2)));
        add(table, workloads::onWordNet, "L1", "?x wn:hypernym+ wn:n00001740");
        add(table, workloads::onWordNet, "L2", "?x wn:hypernym+ ?y");
        add(table, workloads::onWordNet, "L3", "wn:n02086723 (wn:hypernym|^wn:hypernym)* ?y");
        add(table, workloads::onWordNet, "L4", "wn:n02086723 (wn:hypernym|^wn:hypernym)+ wn:n02124272");
        add(table, workloads::onSocialGraph, "L5", "person:0 foaf:knows+ ?y");
        return List.of(table);
    }

    private static void add(Table table, BiFunction<String, String, Query> graph, String id, String pattern) {
        Query plain = graph.apply(id, "SELECT * { " + pattern + " }");
        Query shortest =
                plain.withOtherColumns(plain.text().replace(pattern, "SHORTEST { " + pattern + " } LENGTH ?n"));
        table.inTurns(
                Table.label(plain),
                EPP_MEMORY,
                "With length",
                new WarmQuery(shortest),
                "Without",
                new WarmQuery(plain));
    }
}

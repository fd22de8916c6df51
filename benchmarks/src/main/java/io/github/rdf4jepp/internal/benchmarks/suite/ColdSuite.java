package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.ColdQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The first query on a newly opened store, and that a query which needs few rows computes few. */
final class ColdSuite implements Suite {
    @Override
    public String name() {
        return "cold";
    }

    @Override
    public String title() {
        return "Cold";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        List<Query> parts = List.of(
                workloads.onWordNet("W2-limit", "SELECT ?x ?y { ?x wn:hypernym+ ?y } LIMIT 10"),
                workloads.onWordNet("W2-ask", "ASK { ?x wn:hypernym+ ?y }"),
                workloads.onWordNet("W1-limit", "SELECT ?x { ?x wn:hypernym+ wn:n00001740 } LIMIT 10"));
        Table first = new Table("The first query on a newly opened store.")
                .ratio(Ratio.cost("Cold EPP ÷ MemoryStore", EPP_MEMORY, MEMORY).each(atMost(1.5)))
                .ratio(Ratio.cost("Cold EPP ÷ NativeStore", EPP_NATIVE, NATIVE).each(atMost(1.5)));
        Stream.of(
                        workloads.selective().stream()
                                .filter(query -> Set.of("N2", "S1").contains(query.id())),
                        Stream.of("W1", "W2", "W3", "W4", "W5").map(workloads::path),
                        parts.stream())
                .flatMap(queries -> queries)
                .forEach(query -> addRow(first, query));

        Table lazy = new Table("`LIMIT 10` and `ASK` against the whole answer, both cold.")
                .ratio(Ratio.cost("`LIMIT 10` or `ASK` ÷ whole answer", "Part", "Whole")
                        .each(atMost(0.1)));
        for (Engine engine : List.of(EPP_MEMORY, EPP_NATIVE)) {
            for (Query part : parts) {
                String row = part.id() + ", " + engine.title();
                Query whole = workloads.path(part.id().substring(0, part.id().indexOf('-')));
                lazy.cell(row, "Part", new Measurement(engine, new ColdQuery(part)));
                lazy.cell(row, "Whole", new Measurement(engine, new ColdQuery(whole)));
            }
        }
        return List.of(first, lazy);
    }

    /** The large queries would take a bare store minutes in turns, and are far from the target. */
    private static void addRow(Table table, Query query) {
        ColdQuery task = new ColdQuery(query);
        if (Set.of("W1", "W2", "W3").contains(query.id())) {
            table.row(task, EPP_MEMORY, MEMORY, EPP_NATIVE, NATIVE);
        } else {
            table.inTurns(Table.label(query), task, EPP_MEMORY, MEMORY)
                    .inTurns(Table.label(query), task, EPP_NATIVE, NATIVE);
        }
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.measure.LoggedQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Replay;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Locale;

/** The patterns of a real query log, most of which a bare store answers quickly. */
final class WikidataShapesSuite implements Suite {
    @Override
    public String name() {
        return "wikidata-shapes";
    }

    @Override
    public String title() {
        return "Patterns from Wikidata's query logs";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table table = new Table(String.format(
                        Locale.ROOT,
                        "Warm, reasoning off, without the patterns that have over %,d rows. A ratio in parentheses does not count.",
                        Replay.MOST_ROWS))
                .ratio(Ratio.speedUp("Speed-up where MemoryStore takes over 20 ms", EPP_MEMORY, MEMORY)
                        .wherePeersTakeOver(PathsTables.SLOW_MILLIS)
                        .mean(atLeast(10)))
                .ratio(Ratio.cost("EPP ÷ MemoryStore where it takes under 1 ms", EPP_MEMORY, MEMORY)
                        .wherePeersTakeUnder(1)
                        .mean(atMost(1.2)))
                .ratio(Ratio.cost("EPP ÷ MemoryStore where it takes over 1 ms", EPP_MEMORY, MEMORY)
                        .wherePeersTakeOver(1)
                        .each(atMost(1.5)));
        Pair pair = new Pair(EPP_MEMORY, MEMORY);
        for (Query query : workloads.folder().shapes()) {
            table.cell(query.id(), EPP_MEMORY.title(), new Measurement(pair, new LoggedQuery(query, false)))
                    .cell(query.id(), MEMORY.title(), new Measurement(pair, new LoggedQuery(query, true)));
        }
        return List.of(table);
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.BriefQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the suites on the bibliography share: the comparison with the JVM peers, and where answers are known to differ. */
final class BibliographyTables {

    /** Some engines' values for some queries differ for a known reason, so only their number of rows is checked. */
    record Difference(List<Engine> engines, List<String> queries, String reason) {}

    private BibliographyTables() {}

    /**
     * The queries in the process, on the SAIL, MemoryStore and Jena.
     *
     * @param name begins the titles of the ratios
     */
    static Table againstJvmPeers(
            String name, String caption, List<Query> queries, double speedUp, List<Difference> differences) {
        return table(caption, queries, differences, EPP_MEMORY, MEMORY, JENA)
                .ratio(Ratio.speedUp(
                                name + ": speed-up over the faster of MemoryStore and Jena", EPP_MEMORY, MEMORY, JENA)
                        .mean(atLeast(speedUp)))
                .ratio(Ratio.cost(name + ": EPP ÷ that peer, where either takes over 1 ms", EPP_MEMORY, MEMORY, JENA)
                        .whereEitherTakesOver(1)
                        .each(atMost(1.2)));
    }

    /** The queries on each engine, under a caption that names the differences among them. */
    static Table table(String caption, List<Query> queries, List<Difference> differences, Engine... engines) {
        StringBuilder text = new StringBuilder(caption);
        for (Difference difference : differences) {
            String titles = Stream.of(engines)
                    .filter(difference.engines::contains)
                    .map(Engine::title)
                    .collect(Collectors.joining(" and "));
            if (!titles.isEmpty()) {
                text.append(" On " + titles + " only the number of rows is checked for `"
                        + String.join("`, `", difference.queries) + "`: " + difference.reason + ".");
            }
        }
        Table table = new Table(text.toString());
        for (Query query : queries) {
            for (Engine engine : engines) {
                boolean differs = differences.stream()
                        .anyMatch(known -> known.engines.contains(engine) && known.queries.contains(query.id()));
                table.row(query.id(), new BriefQuery(differs ? query.withOtherColumns(query.text()) : query), engine);
            }
        }
        return table;
    }
}

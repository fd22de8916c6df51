package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.over;

import io.github.rdf4jepp.internal.benchmarks.engine.ArrayDijkstra;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.KuzuEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Network;
import io.github.rdf4jepp.internal.benchmarks.engine.YenEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.suite.WalkQuestions.Cost;
import io.github.rdf4jepp.internal.benchmarks.suite.WalkQuestions.Question;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.RoadGrid;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** Listing walks, against a graph database, a graph library and plain arrays. */
final class WalksTables {
    private static final String DEBIAN = "http://example.org/deb/";
    private static final String WORDNET = "http://example.org/wn/";

    private WalksTables() {}

    static List<Table> of(Workloads workloads) {
        Tables tables = new Tables();
        Dataset debian = workloads.folder().datasets().get("debian");
        if (debian != null) {
            onDebian(debian, tables);
        }
        onWordNet(workloads.wordNet(), tables);
        onRoads(workloads, tables);
        return List.of(tables.kuzu, tables.yen, tables.arrays);
    }

    private static void onDebian(Dataset dataset, Tables tables) {
        Network network = new Network(DEBIAN + "depends", false, List.of(DEBIAN + "installedSize"));
        WalkQuestions ask = new WalkQuestions(dataset, network, DEBIAN + "pkg/kde-full");
        String end = DEBIAN + "pkg/libgpg-error0";
        Cost size = Cost.ofObject(DEBIAN + "installedSize");
        tables.againstKuzu(
                network,
                ask.allShortest("K1", 0),
                ask.allShortest("K2", end),
                ask.cheapest("K3", size),
                ask.cheapest("K4", size, end),
                ask.acyclic("K5", 5),
                ask.acyclic("K6", 6, end));
        tables.againstYen(network, ask.bestTen("K9", size, end));
        tables.againstArrays(network, ask.cheapestOnArrays("K3", size));
    }

    private static void onWordNet(Dataset dataset, Tables tables) {
        Network network = new Network(WORDNET + "hypernym", true, List.of(WORDNET + "lexFile"));
        WalkQuestions ask = new WalkQuestions(dataset, network, WORDNET + "n02086723");
        String end = WORDNET + "n02124272";
        Cost file = Cost.ofObject(WORDNET + "lexFile");
        tables.againstKuzu(
                network,
                ask.allShortest("K1", 0),
                ask.allShortest("K2", end),
                ask.cheapest("K3", file),
                ask.cheapest("K4", file, end),
                ask.acyclic("K5", 6),
                ask.acyclic("K6", 8, end));
        tables.againstYen(network, ask.bestTen("K9", file, end));
        tables.againstArrays(network, ask.cheapestOnArrays("K3", file));
    }

    private static void onRoads(Workloads workloads, Tables tables) {
        RoadGrid grid = new RoadGrid((int) (RoadGrid.STANDARD_SIDE * Math.sqrt(workloads.scale())));
        String roads = RoadGrid.NAMESPACE;
        Network network = new Network(roads + "to", false, List.of(roads + "delay", roads + "minutes"));
        WalkQuestions ask =
                new WalkQuestions(Dataset.generated("roads", workloads.work(), grid), network, grid.fromMiddle(0, 0));
        Cost delay = Cost.ofObject(roads + "delay");
        Cost minutes = Cost.ofTriple(roads + "minutes");
        String far = grid.fromMiddle(grid.side() / 3, grid.side() / 3);
        tables.againstKuzu(
                network,
                ask.allShortest("K1", 16),
                ask.allShortest("K2", grid.fromMiddle(8, 8)),
                ask.cheapest("K3", delay),
                ask.cheapest("K4", delay, far),
                ask.acyclic("K5", 9),
                ask.acyclic("K6", 12, grid.fromMiddle(3, 3)),
                ask.cheapest("K7", minutes),
                ask.cheapest("K8", minutes, far));
        tables.againstYen(network, ask.bestTen("K9", minutes, grid.fromMiddle(25, 25)));
        tables.againstArrays(network, ask.cheapestOnArrays("K3", delay), ask.cheapestOnArrays("K7", minutes));
    }

    private static final class Tables {
        final Table kuzu = new Table(
                        "Warm, on memory. Kuzu runs Cypher on every core, on integer ids and costs that are edge properties.")
                .ratio(Ratio.speedUp("Speed-up over Kuzu", EPP_MEMORY.title(), KuzuEngine.TITLE)
                        .mean(atLeast(2)));
        final Table yen = new Table(
                        "`SHORTEST 10 ACYCLIC` between two nodes, against Yen's algorithm on a prebuilt graph.")
                .ratio(Ratio.speedUp("Speed-up over JGraphT", EPP_MEMORY.title(), YenEngine.TITLE)
                        .each(over(1)));
        final Table arrays = new Table(
                        "`COST` from one source, against a search that parses nothing and has its costs in an array.")
                .ratio(Ratio.cost("Time ÷ that of the arrays", EPP_MEMORY.title(), ArrayDijkstra.TITLE)
                        .each(atMost(3)));

        void againstKuzu(Network network, Question... questions) {
            add(kuzu, new KuzuEngine(network), questions);
        }

        void againstYen(Network network, Question... questions) {
            add(yen, new YenEngine(network), questions);
        }

        void againstArrays(Network network, Question... questions) {
            add(arrays, new ArrayDijkstra(network), questions);
        }

        private static void add(Table table, Engine peer, Question... questions) {
            for (Question question : questions) {
                table.row(question.label(), new WarmQuery(question.ours()), EPP_MEMORY);
                table.row(question.label(), new WarmQuery(question.peers()), peer);
            }
        }
    }
}

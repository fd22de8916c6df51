package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The twelve extended paths of the paper's Appendix B, each from one person, against standard SPARQL with the same rows. */
final class AppendixBTables {
    private static final String KNOWS = "foaf:knows";
    private static final String WITH_HOMEPAGE = "foaf:knows && TP(_o, foaf:homepage)";

    private static final String START = "person:start";
    /** For each query, how many people its start knows: enough to keep the faster peer busy for over 20 ms. */
    private static final List<Integer> FRIENDS =
            List.of(400_000, 20_000, 2_000, 100_000, 20_000, 5_000, 5_000, 500, 100, 20_000, 2_000, 100);

    /** An extended path, and for each peer a standard query in a form that its planner handles well. */
    private record Pair(String path, String forRdf4j, String forJena) {
        Pair(String path, String standard) {
            this(path, standard, standard);
        }
    }

    private AppendixBTables() {}

    static List<Table> of(Workloads workloads) {
        Table table = new Table(
                        "The queries of Appendix B, warm. The peers run the equivalent standard SPARQL. A ratio in parentheses does not count, because a peer takes 20 ms or less.")
                .ratio(Ratio.speedUp("Speed-up of extended paths over the faster peer", EPP_MEMORY, MEMORY, JENA)
                        .wherePeersTakeOver(PathsTables.SLOW_MILLIS)
                        .mean(atLeast(10)));
        List<Pair> pairs = pairs();
        for (int i = 0; i < pairs.size(); i++) {
            String id = "Q" + (i + 1);
            String start = "person:hub" + FRIENDS.get(i);
            Function<String, Task> task =
                    text -> new WarmQuery(workloads.onSocialGraphWithHubs(id, text.replace(START, start)));
            Pair pair = pairs.get(i);
            String row = id + " (" + start + ")";
            table.row(row, task.apply("SELECT ?y { " + START + " " + pair.path() + " ?y }"), EPP_MEMORY)
                    .row(row, task.apply(pair.forRdf4j()), MEMORY)
                    .row(row, task.apply(pair.forJena()), JENA);
        }
        return List.of(table);
    }

    private static List<Pair> pairs() {
        return List.of(
                new Pair(KNOWS, "SELECT ?y { " + walk(1, false) + " }"),
                new Pair(KNOWS + "{1,2}", upTo(2, false)),
                new Pair(KNOWS + "{1,3}", upTo(3, false)),
                new Pair(WITH_HOMEPAGE, "SELECT ?y { " + walk(1, true) + " }"),
                new Pair("(" + WITH_HOMEPAGE + "){1,2}", upTo(2, true)),
                new Pair("(" + WITH_HOMEPAGE + "){1,3}", upTo(3, true)),
                difference(1, 2),
                difference(2, 3),
                againstFourSteps("~", "NOT EXISTS"),
                intersection(1, 2),
                intersection(2, 3),
                againstFourSteps("&", "EXISTS"));
    }

    private static Pair difference(int left, int right) {
        return new Pair(
                exactly(left) + " ~ " + exactly(right), "SELECT ?y { " + ends(left) + " MINUS " + ends(right) + " }");
    }

    /** Jena would evaluate the right side of the join again for each row of the left. */
    private static Pair intersection(int left, int right) {
        return new Pair(
                exactly(left) + " & " + exactly(right),
                "SELECT ?y { " + ends(left) + " " + ends(right) + " }",
                "SELECT ?y { " + ends(left) + " MINUS { " + ends(left) + " MINUS " + ends(right) + " } }");
    }

    /** Stopping at the first walk to each friend beats listing the ends of all walks of four steps. */
    private static Pair againstFourSteps(String operator, String test) {
        return new Pair(
                KNOWS + " " + operator + " " + exactly(4),
                "SELECT ?y { " + walk(1, false) + " FILTER " + test + " { " + walk(4, false) + " } }");
    }

    private static String exactly(int steps) {
        return steps == 1 ? KNOWS : "(" + KNOWS + "{" + steps + "," + steps + "})";
    }

    private static String ends(int steps) {
        return "{ SELECT DISTINCT ?y { " + walk(steps, false) + " } }";
    }

    private static String upTo(int steps, boolean withHomepage) {
        return IntStream.rangeClosed(1, steps)
                .mapToObj(length -> "{ " + walk(length, withHomepage) + " }")
                .collect(Collectors.joining(" UNION ", "SELECT DISTINCT ?y { ", " }"));
    }

    /** A person has one homepage at most, so a join does for the test, and spares the peers an {@code EXISTS}. */
    private static String walk(int steps, boolean withHomepage) {
        StringBuilder patterns = new StringBuilder();
        String from = START;
        for (int step = 1; step <= steps; step++) {
            String to = step == steps ? "?y" : "?x" + step;
            patterns.append(from + " " + KNOWS + " " + to + " . ");
            if (withHomepage) {
                patterns.append(to + " foaf:homepage ?page" + step + " . ");
            }
            from = to;
        }
        return patterns.toString();
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import io.github.rdf4jepp.internal.benchmarks.engine.Network;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/**
 * The questions of {@link WalksTables} on one graph, each in SPARQL and in the words of its peer. The answers are
 * aggregated, so that reading rows through JNI does not count against Kuzu.
 */
record WalkQuestions(Dataset dataset, Network network, String start) {
    private static final int LONGEST = 30_000;

    /** One question. The id and the columns are the same for both. */
    record Question(String label, Query ours, Query peers) {}

    /** A cost, by the local name of its predicate. */
    record Cost(String name, String group) {
        static Cost ofObject(String predicate) {
            return new Cost(Values.iri(predicate).getLocalName(), "_o <" + predicate + "> ?one");
        }

        static Cost ofTriple(String predicate) {
            return new Cost(Values.iri(predicate).getLocalName(), "<< _s _p _o >> <" + predicate + "> ?one");
        }
    }

    /** For each length, how many shortest walks there are. Zero means no limit. */
    Question allShortest(String id, int most) {
        return question(
                id,
                "all shortest, from one source",
                "SELECT ?length (COUNT(*) AS ?walks) { ALL SHORTEST ACYCLIC " + pattern(null)
                        + (most > 0 ? " MAX " + most : "") + " LENGTH ?length } GROUP BY ?length",
                match(Network.PLAIN, "ALL SHORTEST", most > 0 ? most : LONGEST, null) + " RETURN length(e), count(*)");
    }

    /** For each node, how many of the shortest walks pass it. */
    Question allShortest(String id, String end) {
        return question(
                id,
                "all shortest, between two nodes",
                nodesOf("ALL SHORTEST " + pattern(end)),
                match(Network.PLAIN, "ALL SHORTEST", LONGEST, end) + " UNWIND nodes(p) AS n RETURN n.id, count(*)");
    }

    /** How many nodes the source reaches, and the sum of their costs. */
    Question cheapest(String id, Cost cost) {
        return question(
                id,
                "cheapest by `" + cost.name + "`, from one source",
                "SELECT (COUNT(*) AS ?nodes) (SUM(?cost) AS ?sum) { SHORTEST ACYCLIC " + pattern(null) + clause(cost)
                        + " }",
                match(cost.name, "WSHORTEST(cost)", LONGEST, null) + " RETURN count(*), CAST(sum(cost(e)) AS INT64)");
    }

    Question cheapest(String id, Cost cost, String end) {
        return question(
                id,
                "cheapest by `" + cost.name + "`, between two nodes",
                "SELECT ?cost { SHORTEST " + pattern(end) + clause(cost) + " }",
                match(cost.name, "WSHORTEST(cost)", LONGEST, end) + " RETURN CAST(cost(e) AS INT64)");
    }

    /** The same question as {@link #cheapest(String, Cost)}, for the arrays. */
    Question cheapestOnArrays(String id, Cost cost) {
        Question question = cheapest(id, cost);
        return new Question(question.label, question.ours, question.ours.rewritten(cost.name + " " + start));
    }

    /** For each length, how many acyclic walks there are. Kuzu's own keyword leaves the two ends out of its check. */
    Question acyclic(String id, int most) {
        return question(
                id,
                "acyclic up to " + most + ", from one source",
                "SELECT ?length (COUNT(*) AS ?walks) { ALL ACYCLIC " + pattern(null) + " MAX " + most
                        + " LENGTH ?length } GROUP BY ?length",
                match(Network.PLAIN, "ACYCLIC", most, null) + " AND is_acyclic(p) RETURN length(e), count(*)");
    }

    Question acyclic(String id, int most, String end) {
        return question(
                id,
                "acyclic up to " + most + ", between two nodes",
                nodesOf("ALL ACYCLIC " + pattern(end) + " MAX " + most),
                match(Network.PLAIN, "ACYCLIC", most, end)
                        + " AND is_acyclic(p) UNWIND nodes(p) AS n RETURN n.id, count(*)");
    }

    /** The cost and rank of each. Walks that tie may differ. */
    Question bestTen(String id, Cost cost, String end) {
        return question(
                id,
                "the best 10 by `" + cost.name + "`",
                "SELECT ?cost ?rank { SHORTEST 10 ACYCLIC " + pattern(end) + clause(cost) + " WALK ?rank }",
                String.join(" ", cost.name, start, end, "10"));
    }

    private Question question(String id, String what, String sparql, String peers) {
        Query ours = Query.of(id, dataset, sparql);
        return new Question(Table.label(ours) + ": " + what, ours, ours.rewritten(peers));
    }

    private String pattern(@Nullable String end) {
        String step = "<" + network.predicate() + ">";
        return "{ <" + start + "> " + (network.bothWays() ? "(" + step + "|^" + step + ")" : step) + "+ "
                + (end == null ? "?end" : "<" + end + ">") + " }";
    }

    private String match(String table, String kind, int most, @Nullable String end) {
        return "MATCH p = (a:Node)-[e:" + table + "* " + kind + " 1.." + most + "]->(b:Node) WHERE a.id = <" + start
                + ">" + (end == null ? "" : " AND b.id = <" + end + ">");
    }

    private static String clause(Cost cost) {
        return " COST ?cost BY ?one { " + cost.group + " }";
    }

    private static String nodesOf(String walks) {
        return "SELECT ?node (COUNT(*) AS ?walks) { " + walks + " NODES (?position ?node) } GROUP BY ?node";
    }
}

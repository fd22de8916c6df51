package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Instances;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** Queries with few rows on a large graph, which are quick only if the plan starts at the right end. */
final class OrderingTables {
    private static final int INSTANCES = 1_000_000;
    private static final String AS_WRITTEN = "As written";
    private static final String BY_HAND = "Ordered by hand";
    private static final String BY_HAND_BARE = "By hand on MemoryStore";
    private static final String FROM_EACH_START =
            "{ :i0 :link+ ?t BIND(:i0 AS ?s) } UNION { :i50 :link+ ?t BIND(:i50 AS ?s) }";

    /** A pattern, and one with the same rows that leaves a planner no choice. */
    private record Shape(String columns, String written, String byHand) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "?x",
                    "?x :citizen :C . ?x :type/:sub* :Thing",
                    "?x :citizen :C . ?x :type ?t FILTER EXISTS { ?t :sub* :Thing }"),
            new Shape(
                    "?x",
                    "VALUES ?x { :i0 :i1 } ?x :type/:sub* :Thing",
                    "{ :i0 :type ?t BIND(:i0 AS ?x) } UNION { :i1 :type ?t BIND(:i1 AS ?x) }"
                            + " FILTER EXISTS { ?t :sub* :Thing }"),
            new Shape(
                    "?x ?c",
                    "?x :claims ?c . ?x :type/:sub* ?c",
                    "?x :claims ?c . ?x :type ?t FILTER EXISTS { ?t :sub* ?c }"),
            new Shape("?s ?t", "?s :link+ ?t FILTER(?s IN (:i0, :i50))", FROM_EACH_START),
            new Shape("?s ?t", "VALUES ?s { :i0 :i50 } { ?s :link+ ?t }", FROM_EACH_START));

    private OrderingTables() {}

    static List<Table> of(Workloads workloads) {
        Dataset instances =
                Dataset.generated("instances", workloads.work(), new Instances((int) (INSTANCES * workloads.scale())));
        Table table = new Table("Warm, on memory, both through the SAIL.")
                .ratio(Ratio.cost("As written ÷ ordered by hand", AS_WRITTEN, BY_HAND)
                        .each(atMost(2)));
        Table bare = new Table("The same against the bare store, which has less to plan.")
                .ratio(Ratio.cost("As written ÷ by hand on MemoryStore", AS_WRITTEN, BY_HAND_BARE)
                        .each(atMost(2)));
        for (int i = 0; i < SHAPES.size(); i++) {
            Shape shape = SHAPES.get(i);
            Query written = Query.of("O" + (i + 1), instances, select(shape.columns(), shape.written()));
            Query byHand = written.rewritten(select(shape.columns(), shape.byHand()));
            WarmQuery subject = new WarmQuery(written);
            WarmQuery peer = new WarmQuery(byHand);
            table.inTurns(Table.label(written), EPP_MEMORY, AS_WRITTEN, subject, BY_HAND, peer);
            bare.inTurns(Table.label(written), new Pair(EPP_MEMORY, MEMORY), AS_WRITTEN, subject, BY_HAND_BARE, peer);
        }
        return List.of(table, bare);
    }

    private static String select(String columns, String pattern) {
        return "PREFIX : <" + Instances.NAMESPACE + ">\nSELECT " + columns + " { " + pattern + " }";
    }
}

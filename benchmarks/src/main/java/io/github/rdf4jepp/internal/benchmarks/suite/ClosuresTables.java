package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_OWL;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_OWL_RL;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_SHACL;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.TopBraidEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.ColdQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.FirstRun;
import io.github.rdf4jepp.internal.benchmarks.measure.HeldHeap;
import io.github.rdf4jepp.internal.benchmarks.measure.InTurns;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.QueryAfterCommit;
import io.github.rdf4jepp.internal.benchmarks.measure.WholeClosure;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Brick;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.ManyNames;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.ArrayList;
import java.util.List;

/** Closures that are derived whole: for the first time, after a commit, and with many names for one thing. */
final class ClosuresTables {
    private static final String DERIVING = "Deriving the closure";
    private static final String FOLLOWING = "The query after a commit";
    private static final String FEW = "1,000 names";
    private static final String MANY = "10,000 names";

    private ClosuresTables() {}

    static List<Table> of(Workloads workloads) {
        Table first = new Table(
                        "Reading a whole closure from a newly opened SAIL, and adding its triples to a bare store.")
                .ratio(Ratio.cost("First reading ÷ adding to MemoryStore", "EPP", MEMORY.title())
                        .each(atMost(1)));
        Table later = new Table("A query after a commit of ten triples that change its answer.")
                .ratio(Ratio.speedUp("Deriving the closure ÷ the query after a commit", FOLLOWING, DERIVING)
                        .each(atLeast(20)));
        List<Table> tables = new ArrayList<>(List.of(first, later, names(workloads)));
        DataFolder folder = workloads.folder();
        if (folder.brick() != null) {
            Dataset inOwl = Dataset.generated(
                    "brick-1.2", workloads.work(), folder.brick().inOwl());
            Dataset inShacl = Dataset.generated(
                    "brick-1.4", workloads.work(), folder.brick().inShacl());
            addClosure(
                    first,
                    later,
                    inOwl,
                    EPP_MEMORY_OWL,
                    Brick.NAMESPACE + "Zone_Air_Temperature_Sensor",
                    Brick.NAMESPACE + "Point");
            addClosure(
                    first,
                    later,
                    inShacl,
                    EPP_MEMORY_SHACL,
                    Brick.NAMESPACE + "Zone_Air_Temperature_Sensor",
                    Brick.NAMESPACE + "Point");
            Query counts = Query.of("counts", inShacl, folder.brick().query());
            tables.add(
                    0,
                    new Table("From the loaded data of Brick 1.4 and Soda Hall to the counts of all its queries.")
                            .ratio(Ratio.speedUp("Speed-up over TopBraid", EPP_MEMORY_SHACL, TopBraidEngine.TOPBRAID)
                                    .each(atLeast(10)))
                            .row(new FirstRun(counts), EPP_MEMORY_SHACL, TopBraidEngine.TOPBRAID));
        }
        Dataset lubm = RulesTables.lubm(workloads);
        if (lubm != null) {
            addClosure(
                    first, later, lubm, EPP_MEMORY_OWL, DataFolder.LUBM + "FullProfessor", DataFolder.LUBM + "Faculty");
        }
        return tables;
    }

    private static void addClosure(
            Table first, Table later, Dataset graph, Rdf4jEngine engine, String added, String queried) {
        WholeClosure closure = new WholeClosure(graph, engine);
        Pair pair = new Pair(engine, MEMORY);
        first.cell(graph.name(), "EPP", new Measurement(pair, new InTurns(closure, closure, false)))
                .cell(graph.name(), MEMORY.title(), new Measurement(pair, new InTurns(closure, closure, true)));
        Query members = Query.of("members", graph, "SELECT * { ?s a <" + queried + "> }");
        later.cell(graph.name(), FOLLOWING, new Measurement(engine, new QueryAfterCommit(members, added)))
                .cell(graph.name(), DERIVING, new Measurement(engine, closure));
    }

    private static Table names(Workloads workloads) {
        Table table = new Table(
                        "`?s :label ?l` on a newly opened SAIL, where one thing has many names. Linear growth is 10.")
                .ratio(Ratio.cost("Growth from 1,000 to 10,000 names", MANY, FEW)
                        .each(atMost(12)));
        for (int names : List.of(1_000, 10_000)) {
            Dataset graph = Dataset.generated("names-" + names, workloads.work(), new ManyNames(names))
                    .inFamily("names");
            Query query = Query.of("labels", graph, "SELECT * { ?s <" + ManyNames.NAMESPACE + "label> ?l }")
                    .expecting(names);
            String column = names == 1_000 ? FEW : MANY;
            table.cell("Time", column, new Measurement(EPP_MEMORY_OWL_RL, new ColdQuery(query)))
                    .cell("Memory", column, new Measurement(EPP_MEMORY_OWL_RL, new HeldHeap(query, false)));
        }
        return table;
    }
}

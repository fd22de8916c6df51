package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.LargeStoreEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.ByteForEach;
import io.github.rdf4jepp.internal.benchmarks.measure.FirstRun;
import io.github.rdf4jepp.internal.benchmarks.measure.HeldHeap;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.PredicateScan;
import io.github.rdf4jepp.internal.benchmarks.measure.SmallCommits;
import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Tree;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;

/** Stores on disk whose terms would not fit the heap. */
final class ScaleSuite implements Suite {
    private static final int SMALL = 1_000_000;
    private static final int LARGE = 10_000_000;
    private static final int ON_NATIVE = 5_000_000;
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { ?x :in+ :n0 }";
    private static final String KINDS = "SELECT ?k (COUNT(*) AS ?n) { ?x :in+ :n0 ; :kind ?k } GROUP BY ?k";
    private static final String BOTH_WAYS = """
            SELECT (COUNT(*) AS ?n) {
              { ?x :in+ :n0 ; :kind ?k FILTER(?k != :k0) } UNION { ?x :kind :k0 ; :in+ ?y FILTER(?y != :n0) }
            }""";

    /** One tree in one kind of store. */
    private record Subject(String name, Dataset dataset, int nodes, Engine ours, Engine bare) {
        static Subject of(Workloads workloads, int standardNodes, Engine ours, Engine bare) {
            int nodes = (int) (standardNodes * workloads.scale());
            Dataset tree = Dataset.generated("tree-" + nodes, workloads.work(), new Tree(nodes));
            String store = bare == LargeStoreEngine.LMDB_2GB ? "LMDB" : "Native";
            return new Subject(
                    String.format(Locale.ROOT, "%s, %,d triples", store, 2 * nodes), tree, nodes, ours, bare);
        }

        Query query(String id, String text) {
            return Query.of(id, dataset, "PREFIX : <" + Tree.NAMESPACE + ">\n" + text);
        }

        Measurement on(Task task) {
            return new Measurement(ours, task);
        }
    }

    @Override
    public String name() {
        return "scale";
    }

    @Override
    public String title() {
        return "Stores larger than the heap";
    }

    @Override
    public boolean runsUnasked() {
        return false;
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Subject small = Subject.of(workloads, SMALL, LargeStoreEngine.EPP_LMDB_2GB, LargeStoreEngine.LMDB_2GB);
        Subject large = Subject.of(workloads, LARGE, LargeStoreEngine.EPP_LMDB_2GB, LargeStoreEngine.LMDB_2GB);
        Subject onNative =
                Subject.of(workloads, ON_NATIVE, LargeStoreEngine.EPP_NATIVE_2GB, LargeStoreEngine.NATIVE_2GB);
        Table times = new Table(
                        "A random tree in a 2 GB heap. B1 counts the nodes below the root, and B2 groups them by kind. The scan reads the statements of the same predicates from the bare store.")
                .ratio(Ratio.cost("First run ÷ scan", "First run", "Scan").each(atMost(2)))
                .ratio(Ratio.speedUp("Warm speed-up", "Warm", "Bare store").each(atLeast(100)));
        for (Subject subject : List.of(small, large, onNative)) {
            add(times, subject, subject.query("B1", COUNT), List.of("in"));
            add(times, subject, subject.query("B2", KINDS), List.of("in", "kind"));
        }
        Table growth = new Table("The warm times on LMDB again.")
                .ratio(Ratio.cost("Growth at ten times the data", large.name, small.name)
                        .each(atMost(15)));
        for (Subject subject : List.of(small, large)) {
            growth.cell("B1", subject.name, subject.on(new WarmQuery(subject.query("B1", COUNT))))
                    .cell("B2", subject.name, subject.on(new WarmQuery(subject.query("B2", KINDS))));
        }
        return List.of(
                times,
                growth,
                cache(List.of(small, large, onNative)),
                search(List.of(small, large, onNative)),
                commits(large));
    }

    private static void add(Table table, Subject subject, Query query, List<String> predicates) {
        String row = query.id() + " (" + subject.name + ")";
        List<IRI> scanned = predicates.stream()
                .map(name -> Values.iri(Tree.NAMESPACE + name))
                .toList();
        table.cell(row, "Scan", new Measurement(subject.bare, new PredicateScan(query, scanned)))
                .cell(row, "First run", subject.on(new FirstRun(query)))
                .cell(row, "Warm", subject.on(new WarmQuery(query)))
                .cell(row, "Bare store", new Measurement(subject.bare, new WarmQuery(query)));
    }

    private static Table cache(List<Subject> subjects) {
        Table table = new Table(
                        "The heap that the cache holds after a query that follows both predicates in both directions.")
                .ratio(Ratio.cost("Bytes for each edge", "Cache", "A byte for each edge")
                        .each(atMost(24)));
        for (Subject subject : subjects) {
            Query query = subject.query("B3", BOTH_WAYS);
            table.cell(subject.name, "Cache", subject.on(new HeldHeap(query, false)))
                    .cell(subject.name, "A byte for each edge", subject.on(new ByteForEach(query, 2L * subject.nodes)));
        }
        return table;
    }

    private static Table search(List<Subject> subjects) {
        Table table = new Table("The heap that a search holds when it has reached every node.")
                .ratio(Ratio.cost("Bytes for each term", "Search", "A byte for each term")
                        .each(atMost(8)));
        for (Subject subject : subjects) {
            Query query = subject.query("B4", "SELECT ?x { ?x :in+ :n0 } OFFSET " + (subject.nodes - 10));
            table.cell(subject.name, "Search", subject.on(new HeldHeap(query, true)))
                    .cell(subject.name, "A byte for each term", subject.on(new ByteForEach(query, subject.nodes)));
        }
        return table;
    }

    private static Table commits(Subject subject) {
        Query ancestors = subject.query("B5", "SELECT ?y ?k { :n" + subject.nodes + " :in+ ?y . ?y :kind ?k }");
        return new Table(
                        "A commit of ten triples, and then the ancestors of one node with their kinds. The SAIL has both predicates in its cache.")
                .ratio(Ratio.cost("Commit and query: EPP ÷ bare store", subject.ours, subject.bare)
                        .each(atMost(2)))
                .inTurns(
                        subject.name,
                        new SmallCommits(ancestors, subject.query("B2", KINDS)),
                        subject.ours,
                        subject.bare);
    }
}

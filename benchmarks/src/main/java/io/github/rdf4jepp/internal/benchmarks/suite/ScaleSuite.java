package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.LargeStoreEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.AfterRestart;
import io.github.rdf4jepp.internal.benchmarks.measure.ByteForEach;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Stores on disk whose terms would not fit the heap. */
final class ScaleSuite implements Suite {
    private static final Engine OURS = LargeStoreEngine.EPP_LMDB_2GB;
    private static final Engine BARE = LargeStoreEngine.LMDB_2GB;
    private static final int SMALL = 10_000_000;
    private static final int LARGE = 100_000_000;
    private static final String FIRST = "No cache";
    private static final String RESTARTED = "After a restart";
    private static final String WARM = "Warm";
    private static final String DAYS = """
            SELECT ?d (COUNT(*) AS ?n) {
              ?x :made ?d FILTER(?d >= "2010-03-01"^^xsd:date && ?d < "2010-04-01"^^xsd:date)
            } GROUP BY ?d""";
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { ?x :in+ :n0 }";
    private static final String KINDS = "SELECT ?k (COUNT(*) AS ?n) { ?x :in+ :n0 ; :kind ?k } GROUP BY ?k";
    private static final String BOTH_WAYS = """
            SELECT (COUNT(*) AS ?n) {
              { ?x :in+ :n0 ; :kind ?k FILTER(?k != :k0) } UNION { ?x :kind :k0 ; :in+ ?y FILTER(?y != :n0) }
            }""";

    /** One tree in an LmdbStore. */
    private record Subject(String name, Dataset dataset, int nodes) {
        static Subject of(Workloads workloads, int triples) {
            int nodes = (int) Math.ceil(triples * workloads.scale() / Tree.TRIPLES_PER_NODE);
            return new Subject(
                    String.format(Locale.ROOT, "%,d triples", Tree.TRIPLES_PER_NODE * nodes),
                    Dataset.generated("tree-" + nodes, workloads.work(), new Tree(nodes)),
                    nodes);
        }

        Query query(String id, String text) {
            return Query.of(
                    id, dataset, "PREFIX : <" + Tree.NAMESPACE + "> PREFIX xsd: <" + XSD.NAMESPACE + ">\n" + text);
        }

        Measurement on(Task task) {
            return new Measurement(OURS, task);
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
        Subject small = Subject.of(workloads, SMALL);
        Subject large = Subject.of(workloads, LARGE);
        Table growth = new Table(
                        "A random tree on LMDB in a 2 GB heap. B1 counts the nodes below the root, B2 groups them by kind, and B6 counts those of each day in a month. Only the warm runs are not the first of their JVM.")
                .ratio(Ratio.cost("Growth at ten times the data", large.name, small.name)
                        .each(atMost(15)));
        for (Subject subject : List.of(small, large)) {
            for (Query query :
                    List.of(subject.query("B1", COUNT), subject.query("B2", KINDS), subject.query("B6", DAYS))) {
                runs(query)
                        .forEach((manner, task) ->
                                growth.cell(query.id() + ": " + manner, subject.name, subject.on(task)));
            }
        }
        Table times = new Table(
                        "The smaller tree against the bare store. The scan reads the statements of the same predicates from it.")
                .ratio(Ratio.cost("First run ÷ scan", FIRST, "Scan").each(atMost(2)))
                .ratio(Ratio.speedUp("Warm speed-up", WARM, "Bare store").each(atLeast(100)));
        add(times, small, small.query("B1", COUNT), List.of("in"));
        add(times, small, small.query("B2", KINDS), List.of("in", "kind"));
        return List.of(growth, times, cache(small), search(small), commits(small));
    }

    /** In this order, as each uses what the one before has left. */
    private static Map<String, Task> runs(Query query) {
        Map<String, Task> runs = new LinkedHashMap<>();
        runs.put(FIRST, new AfterRestart(query, AfterRestart.Cache.NONE));
        runs.put(RESTARTED, new AfterRestart(query, AfterRestart.Cache.LEFT));
        runs.put(WARM, new WarmQuery(query));
        return runs;
    }

    private static void add(Table table, Subject subject, Query query, List<String> predicates) {
        List<IRI> scanned = predicates.stream()
                .map(name -> Values.iri(Tree.NAMESPACE + name))
                .toList();
        table.cell(query.id(), "Scan", new Measurement(BARE, new PredicateScan(query, scanned)));
        runs(query).forEach((manner, task) -> table.cell(query.id(), manner, subject.on(task)));
        table.cell(query.id(), "Bare store", new Measurement(BARE, new WarmQuery(query)));
    }

    private static Table cache(Subject subject) {
        Query query = subject.query("B3", BOTH_WAYS);
        return new Table("The heap that the cache holds after a query that follows both predicates in both directions.")
                .ratio(Ratio.cost("Bytes for each edge", "Cache", "A byte for each edge")
                        .each(atMost(24)))
                .cell(subject.name, "Cache", subject.on(new HeldHeap(query, false)))
                .cell(subject.name, "A byte for each edge", subject.on(new ByteForEach(query, 2L * subject.nodes)));
    }

    private static Table search(Subject subject) {
        Query query = subject.query("B4", "SELECT ?x { ?x :in+ :n0 } OFFSET " + (subject.nodes - 10));
        return new Table("The heap that a search holds when it has reached every node.")
                .ratio(Ratio.cost("Bytes for each term", "Search", "A byte for each term")
                        .each(atMost(8)))
                .cell(subject.name, "Search", subject.on(new HeldHeap(query, true)))
                .cell(subject.name, "A byte for each term", subject.on(new ByteForEach(query, subject.nodes)));
    }

    private static Table commits(Subject subject) {
        Query ancestors = subject.query("B5", "SELECT ?y ?k { :n" + subject.nodes + " :in+ ?y . ?y :kind ?k }");
        return new Table(
                        "A commit of ten triples, and then the ancestors of one node with their kinds. The SAIL has both predicates in its cache.")
                .ratio(Ratio.cost("Commit and query: EPP ÷ bare store", OURS, BARE)
                        .each(atMost(2)))
                .inTurns(subject.name, new SmallCommits(ancestors, subject.query("B2", KINDS)), OURS, BARE);
    }
}

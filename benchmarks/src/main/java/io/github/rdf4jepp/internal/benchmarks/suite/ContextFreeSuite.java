package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_2GB;
import static io.github.rdf4jepp.internal.benchmarks.engine.WorklistRecognizer.ALGORITHM_1;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Copies;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The two queries of Table 1 in "Context-Free Path Queries on RDF Graphs", and same-generation on large graphs. */
final class ContextFreeSuite implements Suite {
    private static final String PREFIXES = "PREFIX rdfs: <" + RDFS.NAMESPACE + ">\n";
    private static final String COUNT = "(COUNT(*) AS ?n)";
    /** An ontology is copied until a query has this many pairs, which keep Algorithm 1 busy for over 20 ms. */
    private static final int PAIRS = 200_000;

    private static final int MOST_COPIES = 100;
    private static final String SAME_GENERATION = "PATH @S AS (sc/@S/^sc | a/@S/^a | sc/^sc | a/^a)";
    private static final String ADJACENT_GENERATIONS = "PATH @S AS (sc/@S/^sc | @S/^sc | sc/^sc)";

    private static final String CLASS_RULES = """
            S Up Down
            S Up SDown
            SDown S Down
            Up <%1$s>
            Down ^<%1$s>
            """.formatted(RDFS.SUBCLASSOF);
    private static final String SAME_GENERATION_RULES = CLASS_RULES + """
            S Type Instance
            S Type SInstance
            SInstance S Instance
            Type <%1$s>
            Instance ^<%1$s>
            """.formatted(RDF.TYPE);
    private static final String ADJACENT_GENERATIONS_RULES = CLASS_RULES + "S S Down\n";

    @Override
    public String name() {
        return "context-free";
    }

    @Override
    public String title() {
        return "Context-free paths";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table ontologies = new Table(
                        "The number of pairs of the paper's two queries, on copies of each ontology, warm. A ratio in parentheses does not count, because Algorithm 1 takes 20 ms or less.")
                .ratio(Ratio.speedUp("Speed-up over Algorithm 1", EPP_MEMORY, ALGORITHM_1)
                        .wherePeersTakeOver(PathsTables.SLOW_MILLIS)
                        .mean(atLeast(10)));
        for (DataFolder.Ontology ontology : workloads.folder().ontologies()) {
            copied(workloads, ontology.dataset(), ontology.firstQueryRows())
                    .ifPresent(graph -> add(ontologies, "C1", graph, SAME_GENERATION, SAME_GENERATION_RULES));
            copied(workloads, ontology.dataset(), ontology.secondQueryRows())
                    .ifPresent(graph -> add(ontologies, "C2", graph, ADJACENT_GENERATIONS, ADJACENT_GENERATIONS_RULES));
        }
        Table large = new Table(
                "Same generation on large graphs: the count of all pairs (C3), and the generation of *Homo sapiens* (C4).");
        Dataset go = workloads.folder().datasets().get("go");
        if (go != null) {
            large.row(new WarmQuery(sameGeneration(go)), EPP_MEMORY);
        }
        Dataset taxonomy = workloads.folder().datasets().get("taxonomy");
        if (taxonomy != null) {
            large.row(
                    new WarmQuery(query("C4", taxonomy, "?y", SAME_GENERATION, "<http://example.org/tax/9606>")),
                    EPP_MEMORY_2GB);
        }
        return List.of(ontologies, large);
    }

    /** The count of all pairs of one generation. */
    static Query sameGeneration(Dataset ontology) {
        return query("C3", ontology, COUNT, SAME_GENERATION, "?x");
    }

    private static Optional<Dataset> copied(Workloads workloads, Dataset ontology, long pairs) {
        if (pairs < PAIRS / MOST_COPIES) {
            return Optional.empty();
        }
        int copies = (int) Math.ceil(PAIRS * workloads.scale() / pairs);
        return Optional.of(
                Dataset.generated(ontology.name() + "-x" + copies, workloads.work(), new Copies(ontology, copies))
                        .inFamily(ontology.family()));
    }

    private static void add(Table table, String id, Dataset graph, String definition, String rules) {
        Query count = query(id, graph, COUNT, definition, "?x");
        table.row(new WarmQuery(count), EPP_MEMORY).row(new WarmQuery(count.rewritten(rules)), ALGORITHM_1);
    }

    private static Query query(String id, Dataset dataset, String columns, String definition, String start) {
        String path = definition.replace("sc", "rdfs:subClassOf");
        return Query.of(id, dataset, PREFIXES + "SELECT " + columns + " { " + path + " " + start + " @S ?y }");
    }
}

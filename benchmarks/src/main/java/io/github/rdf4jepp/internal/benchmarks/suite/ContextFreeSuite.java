package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_2GB;
import static io.github.rdf4jepp.internal.benchmarks.engine.WorklistRecognizer.ALGORITHM_1;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The two queries of Table 1 in "Context-Free Path Queries on RDF Graphs", and same-generation on large graphs. */
final class ContextFreeSuite implements Suite {
    private static final String PREFIXES = "PREFIX rdfs: <" + RDFS.NAMESPACE + ">\n";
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
        Table ontologies = new Table("All pairs of the paper's two queries, warm.")
                .ratio(Ratio.speedUp("Speed-up over Algorithm 1", EPP_MEMORY, ALGORITHM_1)
                        .mean(atLeast(10)));
        for (DataFolder.Ontology ontology : workloads.folder().ontologies()) {
            Query first = query("C1", ontology.dataset(), "?x ?y", SAME_GENERATION, "?x")
                    .expecting(ontology.firstQueryRows());
            Query second = query("C2", ontology.dataset(), "?x ?y", ADJACENT_GENERATIONS, "?x")
                    .expecting(ontology.secondQueryRows());
            ontologies
                    .row(new WarmQuery(first), EPP_MEMORY)
                    .row(new WarmQuery(first.rewritten(SAME_GENERATION_RULES)), ALGORITHM_1);
            ontologies
                    .row(new WarmQuery(second), EPP_MEMORY)
                    .row(new WarmQuery(second.rewritten(ADJACENT_GENERATIONS_RULES)), ALGORITHM_1);
        }

        Table large = new Table(
                "Same generation on large graphs: the count of all pairs (C3), and the generation of *Homo sapiens* (C4).");
        Dataset go = workloads.folder().datasets().get("go");
        if (go != null) {
            large.row(new WarmQuery(query("C3", go, "(COUNT(*) AS ?n)", SAME_GENERATION, "?x")), EPP_MEMORY);
        }
        Dataset taxonomy = workloads.folder().datasets().get("taxonomy");
        if (taxonomy != null) {
            large.row(
                    new WarmQuery(query("C4", taxonomy, "?y", SAME_GENERATION, "<http://example.org/tax/9606>")),
                    EPP_MEMORY_2GB);
        }
        return List.of(ontologies, large);
    }

    private static Query query(String id, Dataset dataset, String columns, String definition, String start) {
        String path = definition.replace("sc", "rdfs:subClassOf");
        return Query.of(id, dataset, PREFIXES + "SELECT " + columns + " { " + path + " " + start + " @S ?y }");
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MATERIALIZED;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_REASONING;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MATERIALIZED;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.WideSchema;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;

/** What reasoning costs a query with no fixed predicate, under a schema of thousands of properties. */
final class PredicatesTables {
    private static final String ANY_STEPS = "(!()|^!())+";
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";
    private static final String FROM_A_CLASS = "SELECT * { SHORTEST { :Class30 " + ANY_STEPS + " ?y } LENGTH ?n }";
    private static final List<String> ON_FACTS = List.of(
            COUNT,
            FROM_A_CLASS,
            "SELECT * { SHORTEST { :instance1 " + ANY_STEPS + " :instance2 } LENGTH ?n }",
            "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p",
            "SELECT * { :instance1 ?p ?o }",
            "SELECT * { ?s ?p :Class30 }");

    private PredicatesTables() {}

    static List<Table> of(Workloads workloads) {
        Table table = new Table("Warm. The materialized stores hold the same inferences as stated triples.")
                .ratio(Ratio.cost("Reasoning ÷ EPP on a materialized store", EPP_MEMORY_REASONING, EPP_MATERIALIZED)
                        .each(atMost(2)))
                .ratio(Ratio.cost("Reasoning ÷ the bare materialized store", EPP_MEMORY_REASONING, MATERIALIZED)
                        .each(atMost(2)));
        add(table, dataset("schema-facts", workloads, true), ON_FACTS);
        add(table, dataset("schema", workloads, false), List.of(COUNT, FROM_A_CLASS));
        return List.of(table);
    }

    private static Dataset dataset(String name, Workloads workloads, boolean withFacts) {
        return Dataset.generated(name, workloads.work(), new WideSchema(workloads.scale(), withFacts))
                .inFamily("schema");
    }

    private static void add(Table table, Dataset dataset, List<String> texts) {
        for (int i = 0; i < texts.size(); i++) {
            Query query = Query.of("V" + (i + 1), dataset, "PREFIX : <" + WideSchema.NAMESPACE + ">\n" + texts.get(i));
            table.inTurns(Table.label(query), new WarmQuery(query), EPP_MEMORY_REASONING, EPP_MATERIALIZED);
            if (!query.text().contains("SHORTEST")) {
                table.row(new WarmQuery(query), MATERIALIZED);
            }
        }
    }
}

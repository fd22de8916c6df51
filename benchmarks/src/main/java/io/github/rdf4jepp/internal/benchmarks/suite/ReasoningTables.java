package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA_RDFS;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_REASONING;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.INFERENCER;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.Load;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.QueryAfterSchemaChange;
import io.github.rdf4jepp.internal.benchmarks.measure.SchemaChange;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.report.Target;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.University;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** Reasoning at query time against a materialized closure and Jena's RDFS dataset, and what it costs a writer. */
final class ReasoningTables {
    private static final int LOADS = 7;

    /** None asks for what full RDFS adds to ρdf, such as axioms, so that all three engines have one answer. */
    private static final List<String> PATTERNS = List.of(
            "?x a :Person",
            "?x a :Student5",
            "?x a :Advisor",
            ":department1-student9 a :Agent . :department1-student9 :involvedIn ?x",
            "?x :affiliatedWith ?y",
            "?x :memberOf :department1 . ?x a :Student",
            "?x :headOf ?d . ?x :involvedIn ?y . ?y a :Course",
            "?x :memberOf/:partOf+ :faculty0");

    private ReasoningTables() {}

    static List<Table> of(Workloads workloads) {
        Dataset university = workloads.university();
        Table queries = new Table("Warm queries on the university graph.")
                .ratio(Ratio.cost("EPP ÷ materialized store", EPP_MEMORY_REASONING, INFERENCER)
                        .mean(atMost(1.5)))
                .ratio(Ratio.speedUp("Speed-up over Jena RDFS", EPP_MEMORY_REASONING, JENA_RDFS)
                        .mean(Target.over(1)));
        for (int i = 0; i < PATTERNS.size(); i++) {
            Query query = query(i, university);
            // Jena's RDFS dataset gives a triple once for each way in which it follows.
            Query distinct = query.rewritten(query.text().replace("SELECT", "SELECT DISTINCT"));
            queries.inTurns(Table.label(query), new WarmQuery(query), EPP_MEMORY_REASONING, INFERENCER)
                    .row(new WarmQuery(distinct), JENA_RDFS);
        }

        Statement triple = Statements.statement(
                Values.iri(University.NAMESPACE + "Visitor"),
                RDFS.SUBCLASSOF,
                Values.iri(University.NAMESPACE + "Student5"),
                null);
        Table writes = new Table("Loading the graph, and committing one `rdfs:subClassOf` triple and then its removal.")
                .ratio(Ratio.cost("Writing: EPP ÷ MemoryStore", EPP_MEMORY_REASONING, MEMORY)
                        .each(atMost(1.1)))
                .inTurns("Load", new Load(university, LOADS), EPP_MEMORY_REASONING, MEMORY)
                .row("Load", new Load(university, 1), INFERENCER)
                .inTurns("Schema change", new SchemaChange(university, triple), EPP_MEMORY_REASONING, MEMORY)
                .row("Schema change", new SchemaChange(university, triple), INFERENCER);

        Table after = new Table("The first query after that triple is added, which makes R2's answer larger.")
                .ratio(Ratio.cost("First ÷ warm", "First after the change", "Warm"));
        for (Query query : List.of(query(1, university), query(3, university))) {
            after.cell(
                    Table.label(query),
                    "First after the change",
                    new Measurement(EPP_MEMORY_REASONING, new QueryAfterSchemaChange(query, triple)));
            after.cell(Table.label(query), "Warm", Measurement.warm(EPP_MEMORY_REASONING, query));
        }
        return List.of(queries, writes, after);
    }

    private static Query query(int index, Dataset university) {
        return Query.of(
                "R" + (index + 1),
                university,
                "PREFIX : <" + University.NAMESPACE + ">\nSELECT * { " + PATTERNS.get(index) + " }");
    }
}

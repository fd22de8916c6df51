package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA_OWL_MICRO;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_OWL;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MATERIALIZED_OWL;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.Load;
import io.github.rdf4jepp.internal.benchmarks.measure.SchemaChange;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.WithAxioms;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SKOS;
import org.jspecify.annotations.Nullable;

/** The OWL rules at query time, on real ontologies, against a stored closure and Jena's OWL Micro. */
final class RulesTables {
    private static final int LOADS = 7;
    private static final String GO = "http://example.org/go/";
    private static final String WORDNET = "http://example.org/wn/";
    private static final String PREFIXES = "PREFIX rdfs: <" + RDFS.NAMESPACE + ">\nPREFIX skos: <" + SKOS.NAMESPACE
            + ">\nPREFIX wn: <" + WORDNET + ">\nPREFIX go: <" + GO + ">\n";

    private static final String HYPERNYM_IS_BROADER =
            "<%shypernym> <%s> <%s> .\n".formatted(WORDNET, RDFS.SUBPROPERTYOF, SKOS.BROADER);

    private static final String GO_RELATIONS = """
            <go:part_of> <rdf:type> <owl:TransitiveProperty> .
            <go:positively_regulates> <rdfs:subPropertyOf> <go:regulates> .
            <go:negatively_regulates> <rdfs:subPropertyOf> <go:regulates> .
            <go:regulates> <owl:propertyChainAxiom> _:first .
            _:first <rdf:first> <go:regulates> .
            _:first <rdf:rest> _:second .
            _:second <rdf:first> <go:part_of> .
            _:second <rdf:rest> <rdf:nil> .
            """.replace("<go:", "<" + GO)
            .replace("<rdf:", "<" + RDF.NAMESPACE)
            .replace("<rdfs:", "<" + RDFS.NAMESPACE)
            .replace("<owl:", "<" + OWL.NAMESPACE);

    /** The terms are dog, entity and animal. */
    private static final List<String> ON_WORDNET = List.of(
            "wn:n02086723 skos:narrower ?x",
            "wn:n02086723 skos:broaderTransitive ?x",
            "wn:n00001740 skos:narrowerTransitive ?x",
            "?x skos:broaderTransitive ?y",
            "?x rdfs:label 'dog' ; skos:broaderTransitive ?y . ?y rdfs:label ?name",
            "?x skos:broaderTransitive wn:n00015568 ; wn:memberHolonym ?y",
            "wn:n02086723 skos:semanticRelation ?x",
            "?x skos:narrower ?y");

    /** The terms are the development of an organism, of the heart and of an organ. */
    private static final List<String> ON_GO = List.of(
            "?x go:part_of go:GO_0007275",
            "go:GO_0007507 go:part_of ?x",
            "?x go:part_of ?y",
            "?x go:regulates go:GO_0007275",
            "?x go:regulates ?y",
            "?x go:regulates go:GO_0007507 ; rdfs:label ?name",
            "?x rdfs:subClassOf go:GO_0048513 . ?y go:regulates ?x");

    private RulesTables() {}

    static List<Table> of(Workloads workloads) {
        DataFolder folder = workloads.folder();
        Table writes = new Table("Loading the graph, and committing one `owl:inverseOf` triple and then its removal.")
                .ratio(Ratio.cost("Writing: EPP ÷ MemoryStore", EPP_MEMORY_OWL, MEMORY)
                        .each(atMost(1.1)));
        List<Table> tables = new ArrayList<>();
        Dataset lubm = lubm(workloads);
        if (lubm != null) {
            tables.add(lubm(lubm, folder.lubm()));
            addWrites(writes, lubm, DataFolder.LUBM + "advisor");
        }
        Dataset skos = ontology(folder, "skos");
        Dataset wordNet = folder.datasets().get("wordnet");
        if (skos != null && wordNet != null) {
            Dataset graph = combined("wordnet-skos", workloads, HYPERNYM_IS_BROADER, wordNet, skos);
            tables.add(queries("WordNet under SKOS", "K", graph, ON_WORDNET));
        }
        Dataset go = folder.datasets().get("go");
        if (go != null) {
            Dataset graph = combined("go-relations", workloads, GO_RELATIONS, go);
            tables.add(queries("the Gene Ontology", "P", graph, ON_GO));
            addWrites(writes, graph, GO + "part_of");
        }
        tables.add(writes);
        return tables;
    }

    /** LUBM's data with its ontology, if the folder has both. */
    static @Nullable Dataset lubm(Workloads workloads) {
        DataFolder folder = workloads.folder();
        Dataset ontology = ontology(folder, "univ-bench");
        return ontology == null || folder.lubm().isEmpty()
                ? null
                : combined("lubm", workloads, "", folder.lubm().get(0).dataset(), ontology);
    }

    private static Table lubm(Dataset graph, List<Query> queries) {
        Table table = againstClosure("LUBM")
                .ratio(Ratio.speedUp("Speed-up over Jena OWL Micro", EPP_MEMORY_OWL, JENA_OWL_MICRO)
                        .mean(atLeast(10)));
        for (Query plain : queries) {
            Query query = new Query(plain.id(), graph, plain.text(), plain.expectedRows(), false);
            table.inTurns(Table.label(query), new WarmQuery(query), EPP_MEMORY_OWL, MATERIALIZED_OWL)
                    .row(new WarmQuery(query), JENA_OWL_MICRO);
        }
        return table;
    }

    private static Table queries(String name, String letter, Dataset graph, List<String> patterns) {
        Table table = againstClosure(name);
        for (int i = 0; i < patterns.size(); i++) {
            Query query = Query.of(letter + (i + 1), graph, PREFIXES + "SELECT * { " + patterns.get(i) + " }");
            table.inTurns(Table.label(query), new WarmQuery(query), EPP_MEMORY_OWL, MATERIALIZED_OWL);
        }
        return table;
    }

    private static Table againstClosure(String name) {
        return new Table("Warm queries on " + name + ".")
                .ratio(Ratio.cost("EPP ÷ stored closure, on " + name, EPP_MEMORY_OWL, MATERIALIZED_OWL)
                        .mean(atMost(0.5))
                        .each(atMost(3)));
    }

    private static void addWrites(Table writes, Dataset graph, String property) {
        Statement axiom =
                Statements.statement(Values.iri("urn:benchmark:inverse"), OWL.INVERSEOF, Values.iri(property), null);
        writes.inTurns("Load (" + graph.name() + ")", new Load(graph, LOADS), EPP_MEMORY_OWL, MEMORY)
                .inTurns(
                        "Schema change (" + graph.name() + ")", new SchemaChange(graph, axiom), EPP_MEMORY_OWL, MEMORY);
    }

    private static Dataset combined(String name, Workloads workloads, String axioms, Dataset... parts) {
        return Dataset.generated(name, workloads.work(), new WithAxioms(List.of(parts), axioms));
    }

    private static @Nullable Dataset ontology(DataFolder folder, String name) {
        return folder.ontologies().stream()
                .map(DataFolder.Ontology::dataset)
                .filter(dataset -> dataset.name().equals(name))
                .findFirst()
                .orElse(null);
    }
}

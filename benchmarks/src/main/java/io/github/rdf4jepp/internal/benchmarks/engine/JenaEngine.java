package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.rdfs.RDFSFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.ReasonerRegistry;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** Jena's default in-memory graph: bare, as an RDFS dataset that takes its schema from the same graph, or under OWL Micro. */
public enum JenaEngine implements Engine {
    JENA("jena", "Jena"),
    JENA_RDFS("jena-rdfs", "Jena RDFS"),
    JENA_OWL_MICRO("jena-owl-micro", "Jena OWL Micro");

    private final String id;
    private final String title;

    JenaEngine(String id, String title) {
        this.id = id;
        this.title = title;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Graph graph = read(dataset);
        DatasetGraph data = switch (this) {
            case JENA -> DatasetGraphFactory.wrap(graph);
            case JENA_RDFS -> RDFSFactory.datasetRDFS(DatasetGraphFactory.wrap(graph), graph);
            case JENA_OWL_MICRO -> {
                InfGraph inferred = ReasonerRegistry.getOWLMicroReasoner().bind(graph);
                inferred.prepare();
                yield DatasetGraphFactory.wrap(inferred);
            }
        };
        return text -> limitSeconds -> run(data, QueryFactory.create(text), limitSeconds);
    }

    static Graph read(Dataset dataset) throws IOException {
        JenaSystem.init();
        Graph graph = GraphMemFactory.createDefaultGraph();
        try (InputStream in = dataset.open()) {
            RDFParser.source(in).lang(Lang.NTRIPLES).checking(false).parse(graph);
        }
        return graph;
    }

    static Answer run(DatasetGraph data, Query query, int limitSeconds) {
        QueryExecBuilder builder = QueryExec.dataset(data).query(query);
        if (limitSeconds != Operation.NO_LIMIT) {
            builder.timeout(limitSeconds, TimeUnit.SECONDS);
        }
        try (QueryExec execution = builder.build()) {
            return query.isAskType() ? Answer.single(execution.ask()) : read(execution.select());
        }
    }

    private static Answer read(RowSet rows) {
        RowReader reader = new RowReader();
        Var[] variables = rows.getResultVars().stream()
                .sorted(Comparator.comparing(Var::getVarName))
                .toArray(Var[]::new);
        while (rows.hasNext()) {
            Binding row = rows.next();
            for (Var variable : variables) {
                Node node = row.get(variable);
                if (node != null && node.isLiteral() && XSDDatatype.XSDdecimal.equals(node.getLiteralDatatype())) {
                    reader.decimal(text(node));
                } else {
                    reader.value(text(node));
                }
            }
            reader.endRow();
        }
        return reader.answer();
    }

    private static String text(@Nullable Node node) {
        if (node == null || node.isBlank()) {
            return "";
        }
        return node.isURI() ? node.getURI() : node.getLiteralLexicalForm();
    }
}

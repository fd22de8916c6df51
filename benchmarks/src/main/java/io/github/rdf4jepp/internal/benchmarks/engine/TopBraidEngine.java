package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.topbraid.shacl.rules.RuleUtil;

/** TopBraid's SHACL API on Jena's in-memory graph. The first query runs its rules and ρdf in turns, until nothing is new. */
public enum TopBraidEngine implements Engine {
    TOPBRAID;

    private static final List<String> RHO_DF = List.of(
            "CONSTRUCT { ?x a ?d } { ?c rdfs:subClassOf+ ?d . ?x a ?c }",
            "CONSTRUCT { ?c rdfs:subClassOf ?d } { ?c rdfs:subClassOf+ ?d }",
            "CONSTRUCT { ?p rdfs:subPropertyOf ?q } { ?p rdfs:subPropertyOf+ ?q }",
            "CONSTRUCT { ?x ?q ?y } { ?p rdfs:subPropertyOf ?q . ?x ?p ?y }",
            "CONSTRUCT { ?x a ?c } { ?p rdfs:domain ?c . ?x ?p ?y }",
            "CONSTRUCT { ?y a ?c } { ?p rdfs:range ?c . ?x ?p ?y }");

    @Override
    public String id() {
        return "topbraid";
    }

    @Override
    public String title() {
        return "TopBraid SHACL";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Graph stated = JenaEngine.read(dataset);
        return new Session() {
            private Model model = copy();
            private boolean isClosed;

            @Override
            public Operation query(String text) {
                return limitSeconds -> {
                    if (!isClosed) {
                        infer(model);
                        isClosed = true;
                    }
                    return JenaEngine.run(
                            DatasetGraphFactory.wrap(model.getGraph()), QueryFactory.create(text), limitSeconds);
                };
            }

            @Override
            public void reopen() {
                model = copy();
                isClosed = false;
            }

            private Model copy() {
                return ModelFactory.createDefaultModel().add(ModelFactory.createModelForGraph(stated));
            }
        };
    }

    private static void infer(Model model) {
        for (long size = -1; size < model.size(); ) {
            size = model.size();
            for (String rule : RHO_DF) {
                model.add(ModelFactory.createModelForGraph(QueryExec.graph(model.getGraph())
                        .query("PREFIX rdfs: <" + RDFS.NAMESPACE + "> " + rule)
                        .construct()));
            }
            model.add(RuleUtil.executeRules(model, model, null, null));
        }
    }
}

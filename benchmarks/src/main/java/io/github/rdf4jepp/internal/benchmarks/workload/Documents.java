package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;

/**
 * A named graph for each document. All have the same publisher, and each graph repeats its name. The default graph says
 * whom each graph comes from.
 */
public record Documents(int count) implements Generator {

    /** The namespace of every term. */
    public static final String NAMESPACE = "http://example.org/d/";

    @Override
    public void write(TripleWriter out) throws IOException {
        IRI publisher = term("acme");
        for (int document = 0; document < count; document++) {
            IRI graph = term("g" + document);
            out.statement(Statements.statement(term("d" + document), term("publisher"), publisher, graph));
            out.statement(Statements.statement(publisher, term("name"), Values.literal("Acme"), graph));
            out.statement(Statements.statement(graph, term("source"), publisher, null));
        }
    }

    private static IRI term(String name) {
        return Values.iri(NAMESPACE + name);
    }
}

package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/**
 * Some graphs together, and a few more triples.
 *
 * @param axioms in N-Triples
 */
public record WithAxioms(List<Dataset> parts, String axioms) implements Generator {
    @Override
    public void write(TripleWriter out) throws IOException {
        List<Statement> statements = new ArrayList<>(Rio.parse(new StringReader(axioms), RDFFormat.NTRIPLES));
        for (Dataset part : parts) {
            part.read(statements::add);
        }
        for (Statement statement : statements) {
            out.statement(statement);
        }
    }
}

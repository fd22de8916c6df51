package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** Writes lines of N-Triples, or of N-Quads. */
public final class TripleWriter {
    private final Writer out;

    public TripleWriter(Writer out) {
        this.out = out;
    }

    /** A triple of three IRIs. */
    public void link(String subject, String predicate, String object) throws IOException {
        out.write("<" + subject + "> <" + predicate + "> <" + object + "> .\n");
    }

    /** Any statement, with its context if it has one. */
    public void statement(Statement statement) throws IOException {
        for (Value term : List.of(statement.getSubject(), statement.getPredicate(), statement.getObject())) {
            out.write(NTriplesUtil.toNTriplesString(term) + " ");
        }
        if (statement.getContext() != null) {
            out.write(NTriplesUtil.toNTriplesString(statement.getContext()) + " ");
        }
        out.write(".\n");
    }

    /** A triple whose object is a literal, or that for a Java string or number. */
    public void literal(String subject, String predicate, Object value) throws IOException {
        String object = NTriplesUtil.toNTriplesString(value instanceof Literal own ? own : Values.literal(value));
        out.write("<" + subject + "> <" + predicate + "> " + object + " .\n");
    }
}

package io.github.rdf4jepp.internal.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Writes a graph for Graphviz. A literal gets a box of its own each time, as equal numbers would tie a picture up. */
final class DotPrinter {
    private final TermFormatter terms;
    private final Writer out;
    private final Map<Value, Integer> numbers = new HashMap<>();
    private int nodes;

    DotPrinter(TermFormatter terms, Writer out) {
        this.terms = terms;
        this.out = out;
    }

    void print(Iterator<Statement> statements) throws IOException {
        // Most failures come with the first statement, and should not follow a header.
        boolean hasMore = statements.hasNext();
        out.write("digraph {\n  rankdir=LR;\n");
        for (; hasMore; hasMore = statements.hasNext()) {
            Statement statement = statements.next();
            int from = node(statement.getSubject());
            int to = node(statement.getObject());
            out.write("  n" + from + " -> n" + to + " [label=" + label(statement.getPredicate()) + "];\n");
        }
        out.write("}\n");
    }

    private int node(Value term) throws IOException {
        Integer known = numbers.get(term);
        if (known != null) {
            return known;
        }
        nodes++;
        if (!term.isLiteral()) {
            numbers.put(term, nodes);
        }
        out.write("  n" + nodes + " [label=" + (term.isBNode() ? "\"\"" : label(term))
                + (term.isLiteral() ? ", shape=box" : "") + "];\n");
        return nodes;
    }

    /** Graphviz reads both backslashes and HTML's entities in a label. */
    private String label(Value term) {
        StringBuilder text = new StringBuilder();
        terms.append(term, text);
        return '"' + text.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
    }
}

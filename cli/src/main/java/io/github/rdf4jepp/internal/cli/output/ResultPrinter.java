package io.github.rdf4jepp.internal.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Streams;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.TupleQueryResultHandler;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLWriter;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.Rio;
import org.jspecify.annotations.Nullable;

/** Evaluates a query and streams its result to standard output, in UTF-8. */
public final class ResultPrinter {
    private static final List<String> TRIPLE_COLUMNS = List.of("subject", "predicate", "object");
    private static final int STATEMENTS_THAT_CHOOSE_PREFIXES = 1000;

    private final Writer out;
    private final Format rowFormat;
    private final Format graphFormat;
    private final Map<String, String> prefixes;

    /** With no format, the kind of result and the kind of output choose one. */
    public ResultPrinter(Streams streams, @Nullable Format format, Map<String, String> prefixes) {
        this.out = new BufferedWriter(new OutputStreamWriter(streams.out(), UTF_8), 1 << 15);
        this.rowFormat = Objects.requireNonNullElse(format, streams.outIsTerminal() ? Format.TABLE : Format.TSV);
        this.graphFormat = Objects.requireNonNullElse(format, Format.TURTLE);
        this.prefixes = prefixes;
    }

    /** Prints the result. A query that fails before its first row prints nothing. */
    public void print(Query query) throws IOException {
        try {
            if (query instanceof TupleQuery select) {
                try (TupleQueryResult rows = select.evaluate()) {
                    printRows(rows.getBindingNames(), rows.iterator());
                }
            } else if (query instanceof GraphQuery graph) {
                try (GraphQueryResult statements = QueryResults.distinctResults(graph.evaluate())) {
                    printGraph(statements);
                }
            } else {
                printAnswer(((BooleanQuery) query).evaluate());
            }
        } finally {
            out.flush();
        }
    }

    /** Prints the optimized plan, without running the query. */
    public void printPlan(Query query) throws IOException {
        Explanation plan = query.explain(Explanation.Level.Optimized);
        out.write((rowFormat == Format.JSON ? plan.toJson() : plan.toString()).stripTrailing() + "\n");
        out.flush();
    }

    private void printAnswer(boolean answer) throws IOException {
        switch (rowFormat) {
            case JSON -> new SPARQLResultsJSONWriter(out).handleBoolean(answer);
            case XML -> new SPARQLResultsXMLWriter(out).handleBoolean(answer);
            default -> out.write(answer + "\n");
        }
        endJson();
    }

    private void printRows(List<String> columns, Iterator<BindingSet> pending) throws IOException {
        // Most failures come with the first row, and should not follow a header.
        Iterator<BindingSet> rows = pending.hasNext() ? pending : Collections.emptyIterator();
        switch (rowFormat) {
            case TABLE -> new TablePrinter(columns, new TermFormatter(prefixes), out).print(rows);
            case CSV -> report(columns, rows, new CsvPrinter(out));
            case JSON -> report(columns, rows, new SPARQLResultsJSONWriter(out));
            case XML -> report(columns, rows, XmlGuard.rows(out));
            case NQUADS -> printQuads(columns, rows);
            default -> TsvPrinter.print(columns, rows, out);
        }
        endJson();
    }

    private void printGraph(GraphQueryResult statements) throws IOException {
        switch (graphFormat) {
            case TURTLE -> report(statements, new TurtlePrinter(out));
            case NTRIPLES, NQUADS -> report(statements, Rio.createWriter(RDFFormat.NTRIPLES, out));
            case DOT -> new DotPrinter(new TermFormatter(prefixes), out).print(statements.iterator());
            case JSON -> report(statements, Rio.createWriter(RDFFormat.JSONLD, out));
            case XML -> {
                report(statements, XmlGuard.statements(Rio.createWriter(RDFFormat.RDFXML, out)));
                out.write('\n');
            }
            default ->
                printRows(
                        TRIPLE_COLUMNS,
                        statements.stream().map(ResultPrinter::asRow).iterator());
        }
        endJson();
    }

    /** A CONSTRUCT has no graphs, so quads come from rows. Like a CONSTRUCT, it leaves out what is no statement. */
    private void printQuads(List<String> columns, Iterator<BindingSet> rows) {
        if (columns.size() != TRIPLE_COLUMNS.size() + 1) {
            throw new CommandFailure(Format.NQUADS.need());
        }
        RDFHandler writer = new BlankNodeLabels(Rio.createWriter(RDFFormat.NQUADS, out));
        writer.startRDF();
        rows.forEachRemaining(row -> {
            Value graph = row.getValue(columns.get(3));
            Value object = row.getValue(columns.get(2));
            if (row.getValue(columns.get(0)) instanceof Resource subject
                    && row.getValue(columns.get(1)) instanceof IRI predicate
                    && object != null
                    && !(graph instanceof Literal)) {
                writer.handleStatement(Statements.statement(subject, predicate, object, (Resource) graph));
            }
        });
        writer.endRDF();
    }

    /** RDF4J's JSON writers leave the last line open. */
    private void endJson() throws IOException {
        if (rowFormat == Format.JSON) {
            out.write('\n');
        }
    }

    private static void report(List<String> columns, Iterator<BindingSet> rows, TupleQueryResultHandler writer) {
        writer.startQueryResult(columns);
        rows.forEachRemaining(writer::handleSolution);
        writer.endQueryResult();
    }

    /** Declares only the prefixes that the first statements use, out of the dozens that are known. */
    private void report(GraphQueryResult statements, RDFHandler format) {
        RDFHandler writer = new BlankNodeLabels(format);
        List<Statement> first = new ArrayList<>();
        Set<String> namespaces = new HashSet<>();
        while (first.size() < STATEMENTS_THAT_CHOOSE_PREFIXES && statements.hasNext()) {
            Statement statement = statements.next();
            first.add(statement);
            for (Value term : List.of(statement.getSubject(), statement.getPredicate(), statement.getObject())) {
                Value named = term instanceof Literal literal && TermFormatter.showsDatatype(literal)
                        ? literal.getDatatype()
                        : term;
                if (named instanceof IRI iri) {
                    namespaces.add(iri.getNamespace());
                }
            }
        }
        writer.startRDF();
        prefixes.forEach((prefix, namespace) -> {
            if (namespaces.remove(namespace)) {
                writer.handleNamespace(prefix, namespace);
            }
        });
        first.forEach(writer::handleStatement);
        statements.forEach(writer::handleStatement);
        writer.endRDF();
    }

    private static BindingSet asRow(Statement statement) {
        return new ListBindingSet(
                TRIPLE_COLUMNS, statement.getSubject(), statement.getPredicate(), statement.getObject());
    }
}

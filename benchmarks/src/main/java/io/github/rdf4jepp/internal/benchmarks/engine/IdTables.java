package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * A graph as SQL tables: one for each local name of a predicate, with the ids {@code s} and {@code o}, and with the
 * object's value as {@code n} if it is an integer. Ids follow the order of the terms' text, so sorting needs no text.
 */
final class IdTables {
    private IdTables() {}

    private record Edge(Term subject, Term object, @Nullable Long number) {}

    private static final class Term {
        private int id;
    }

    /** Returns the text of each id. */
    static List<String> load(Dataset dataset, DuckDBConnection connection) throws IOException, SQLException {
        Map<String, Term> terms = new HashMap<>();
        Function<Value, Term> term = value -> terms.computeIfAbsent(value.stringValue(), text -> new Term());
        Map<String, List<Edge>> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        dataset.read(triple -> tables.computeIfAbsent(
                        triple.getPredicate().getLocalName().replaceAll("\\W|^$", "_"), name -> new ArrayList<>())
                .add(new Edge(
                        term.apply(triple.getSubject()), term.apply(triple.getObject()), number(triple.getObject()))));
        List<String> texts = terms.keySet().parallelStream().sorted().toList();
        for (int id = 0; id < texts.size(); id++) {
            Objects.requireNonNull(terms.get(texts.get(id))).id = id;
        }
        for (Map.Entry<String, List<Edge>> table : tables.entrySet()) {
            create(table.getKey(), table.getValue(), connection);
        }
        return texts;
    }

    private static void create(String name, List<Edge> edges, DuckDBConnection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE \"" + name + "\" (s INTEGER NOT NULL, o INTEGER NOT NULL, n BIGINT)");
        }
        try (DuckDBAppender appender = connection.createAppender(DuckDBConnection.DEFAULT_SCHEMA, name)) {
            for (Edge edge : edges) {
                appender.beginRow()
                        .append(edge.subject().id)
                        .append(edge.object().id)
                        .append(edge.number())
                        .endRow();
            }
        }
    }

    private static @Nullable Long number(Value object) {
        return object instanceof Literal literal && literal.getDatatype().equals(XSD.INTEGER)
                ? literal.longValue()
                : null;
    }
}

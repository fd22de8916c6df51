package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * A SELECT or ASK query.
 *
 * @param bindings what {@code setBinding} gives
 */
record PatternQuestion(
        Form form,
        List<String> columns,
        List<IRI> from,
        List<IRI> fromNamed,
        Definitions definitions,
        Pattern where,
        Map<String, Value> bindings)
        implements Question {

    /** What is made of the solutions. */
    enum Form {
        ALL,
        DISTINCT,
        COUNT,
        COUNT_DISTINCT,
        GROUPED,
        ASK
    }

    @Override
    public Optional<List<List<String>>> expected(Collection<Statement> visible) {
        Scope whole = Scope.of(visible, definitions);
        List<List<String>> rows;
        try {
            rows =
                    where
                            .solve(
                                    from.isEmpty() && fromNamed.isEmpty() ? whole : whole.from(from, fromNamed),
                                    bindings)
                            .stream()
                            .map(row -> columns.stream()
                                    .map(column -> Terms.print(row.get(column)))
                                    .toList())
                            .toList();
        } catch (TooManyRows e) {
            return Optional.empty();
        }
        return Optional.of(
                switch (form) {
                    case ALL -> Rows.sorted(rows);
                    case DISTINCT -> Rows.sorted(rows.stream().distinct().toList());
                    case COUNT -> single(rows.size());
                    case COUNT_DISTINCT ->
                        single(rows.stream()
                                .map(row -> row.get(0))
                                .filter(term -> !term.equals(Terms.UNBOUND))
                                .distinct()
                                .count());
                    case GROUPED -> grouped(rows);
                    case ASK -> single(!rows.isEmpty());
                });
    }

    @Override
    public List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible) {
        Query query = connection.prepareQuery(Terms.PREFIXES + text());
        bindings.forEach(query::setBinding);
        return query instanceof BooleanQuery ask ? single(ask.evaluate()) : Rows.of(((TupleQuery) query).evaluate());
    }

    @Override
    public String toString() {
        return text() + (bindings.isEmpty() ? "" : " with setBinding " + bindings);
    }

    private String text() {
        String projection = columns.stream().map(column -> "?" + column).collect(Collectors.joining(" "));
        String head = switch (form) {
            case ALL -> "SELECT " + projection;
            case DISTINCT -> "SELECT DISTINCT " + projection;
            case COUNT -> "SELECT (COUNT(*) AS ?count)";
            case COUNT_DISTINCT -> "SELECT (COUNT(DISTINCT ?" + columns.get(0) + ") AS ?count)";
            case GROUPED -> "SELECT ?" + columns.get(0) + " (COUNT(*) AS ?count)";
            case ASK -> "ASK";
        };
        return head + clauses(" FROM ", from) + clauses(" FROM NAMED ", fromNamed) + " { " + definitions.text()
                + where.text() + " }"
                + (form == Form.GROUPED ? " GROUP BY ?" + columns.get(0) + " HAVING (COUNT(*) > 0)" : "");
    }

    private static List<List<String>> grouped(List<List<String>> rows) {
        return Rows.sorted(
                rows.stream()
                        .collect(Collectors.groupingBy(row -> row.get(0), Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(group -> List.of(group.getKey(), group.getValue().toString()))
                        .toList());
    }

    private static String clauses(String keyword, List<IRI> graphs) {
        return graphs.stream().map(graph -> keyword + Terms.print(graph)).collect(Collectors.joining());
    }

    private static List<List<String>> single(Object value) {
        return Rows.rows(value.toString());
    }
}

package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * A SELECT query, or an ASK query with the same body.
 *
 * @param definitions the named paths, which the text of the pattern defines
 * @param bindings what {@code setBinding} gives
 */
record PatternQuestion(Select select, boolean ask, From from, Definitions definitions, Map<String, Value> bindings)
        implements Question {

    /** On the default dataset, with no bindings. */
    PatternQuestion(Select select, Definitions definitions) {
        this(select, false, From.NOTHING, definitions, Map.of());
    }

    @Override
    public Optional<List<List<String>>> expected(Collection<Statement> visible) {
        try {
            List<Map<String, Value>> rows = select.solve(from.narrow(Scope.of(visible, definitions)), bindings);
            return Optional.of(
                    ask
                            ? verdict(!rows.isEmpty())
                            : arranged(
                                    rows.stream().map(row -> printed(row::get)).toList()));
        } catch (TooManyRows | OpenAnswer e) {
            return Optional.empty();
        }
    }

    @Override
    public List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible) {
        Query query = connection.prepareQuery(Terms.PREFIXES + text());
        bindings.forEach(query::setBinding);
        if (query instanceof BooleanQuery question) {
            return verdict(question.evaluate());
        }
        return arranged(QueryResults.asList(((TupleQuery) query).evaluate()).stream()
                .map(row -> printed(row::getValue))
                .toList());
    }

    @Override
    public String toString() {
        return text() + (bindings.isEmpty() ? "" : " with setBinding " + bindings);
    }

    private String text() {
        return (ask ? "ASK" : select.head()) + from.text() + select.body();
    }

    private List<String> printed(Function<String, Value> row) {
        return select.variables().stream().map(row).map(Terms::print).toList();
    }

    /** Every generated order is total, so it is part of the answer. */
    private List<List<String>> arranged(List<List<String>> rows) {
        return select.isOrdered() ? rows : Rows.sorted(rows);
    }

    private static List<List<String>> verdict(boolean value) {
        return Rows.rows(String.valueOf(value));
    }
}

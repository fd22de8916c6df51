package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * {@code SHORTEST} with {@code STEPS}. Any shortest walk is right, so the answer is each pair with its length, and
 * with a complaint if its rows are not a matching walk of that length.
 */
record StepsQuestion(Definitions definitions, PathPattern pattern) implements Question {
    private static final List<String> COLUMNS = List.of("x", "y", "v", "w", "n");

    @Override
    public Optional<List<List<String>>> expected(Collection<Statement> visible) {
        return new PatternQuestion(new Select(pattern.shortest("n")).project(COLUMNS), definitions).expected(visible);
    }

    @Override
    public List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible) {
        Scope scope = Scope.of(visible, definitions);
        Map<Map<String, Value>, List<BindingSet>> walks =
                QueryResults.asList(connection
                                .prepareTupleQuery(Terms.PREFIXES + this)
                                .evaluate())
                        .stream()
                        .collect(Collectors.groupingBy(StepsQuestion::pair));
        List<List<String>> rows = new ArrayList<>();
        walks.forEach((pair, steps) -> {
            List<String> row = new ArrayList<>();
            COLUMNS.forEach(column -> row.add(Terms.print(pair.get(column))));
            if (!isWalk(scope, pair, steps)) {
                row.add("is not walked by " + steps);
            }
            rows.add(row);
        });
        return Rows.sorted(rows);
    }

    @Override
    public String toString() {
        return "SELECT * { " + definitions.text() + pattern.shortest("n").text() + " STEPS (?i ?s ?p ?o) }";
    }

    private boolean isWalk(Scope scope, Map<String, Value> pair, List<BindingSet> steps) {
        int length = ((Literal) pair.get("n")).intValue();
        if (length == 0) {
            return steps.size() == 1
                    && Stream.of("i", "s", "p", "o")
                            .allMatch(name -> steps.get(0).getValue(name) == null);
        }
        steps.sort(Comparator.comparingInt(StepsQuestion::number));
        List<Statement> triples = new ArrayList<>();
        for (BindingSet step : steps) {
            triples.add(Statements.statement(
                    (Resource) step.getValue("s"), (IRI) step.getValue("p"), step.getValue("o"), null));
            if (number(step) != triples.size()) {
                return false;
            }
        }
        return triples.size() == length && pattern.isWalk(scope, pair, triples);
    }

    private static int number(BindingSet step) {
        return ((Literal) step.getValue("i")).intValue();
    }

    private static Map<String, Value> pair(BindingSet step) {
        Map<String, Value> pair = new HashMap<>();
        COLUMNS.forEach(column -> pair.compute(column, (name, none) -> step.getValue(name)));
        return pair;
    }
}

package io.github.rdf4jepp;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Data and settings, on which a repository and the naive evaluator must agree. */
record Trial(Model data, boolean reasoning, List<IRI> schemaGraphs) {
    private static final int ROWS_SHOWN = 8;
    private static final int FRAMES_SHOWN = 3;
    private static final int MOST_STATEMENTS_TO_SHRINK = 60;

    /** The statements that a query sees. */
    Model visible() {
        return reasoning ? Closure.of(data, schemaGraphs) : data;
    }

    void setUp(EppRepository repository) {
        repository.load(data).sail().setReasoning(reasoning);
        repository.sail().set(Settings.SCHEMA_GRAPHS, schemaGraphs);
    }

    /** How the connection's answer differs from the expected one, if it does. */
    static Optional<String> difference(
            RepositoryConnection connection,
            Question question,
            Collection<Statement> visible,
            List<List<String>> expected) {
        try {
            List<List<String>> actual = question.actual(connection, visible);
            return actual.equals(expected)
                    ? Optional.empty()
                    : Optional.of("expected " + abridged(expected) + "\n  actual   " + abridged(actual) + "\n  missing "
                            + abridged(without(expected, actual)) + ", extra " + abridged(without(actual, expected)));
        } catch (RuntimeException | AssertionError e) {
            return Optional.of(e + " at "
                    + Stream.of(e.getStackTrace()).limit(FRAMES_SHOWN).toList());
        }
    }

    /** Describes a failure on as few statements as still show it. Leaves this trial's data in the repository. */
    String shrunk(EppRepository repository, Question question, String difference) {
        Trial smallest = this;
        String shown = difference;
        for (Statement quad : data.size() > MOST_STATEMENTS_TO_SHRINK ? List.<Statement>of() : data) {
            Model fewer = new LinkedHashModel(smallest.data);
            fewer.remove(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext());
            Trial smaller = new Trial(fewer, reasoning, schemaGraphs);
            Optional<String> still = smaller.ask(repository, question);
            if (still.isPresent()) {
                smallest = smaller;
                shown = still.get();
            }
        }
        setUp(repository);
        return question + "\n  on " + repository + ", " + smallest + "\n  " + shown;
    }

    @Override
    public String toString() {
        String statements = data.size() > MOST_STATEMENTS_TO_SHRINK
                ? data.size() + " statements"
                : data.stream().map(Trial::print).collect(Collectors.joining(" "));
        return "reasoning " + reasoning + (schemaGraphs.isEmpty() ? "" : " from " + schemaGraphs) + ": " + statements;
    }

    private Optional<String> ask(EppRepository repository, Question question) {
        setUp(repository);
        Model visible = visible();
        try (RepositoryConnection connection = repository.getConnection()) {
            return question.expected(visible).flatMap(rows -> difference(connection, question, visible, rows));
        }
    }

    private static String print(Statement quad) {
        String triple = Terms.print(quad.getSubject()) + " " + Terms.print(quad.getPredicate()) + " "
                + Terms.print(quad.getObject());
        return quad.getContext() == null ? triple + " ." : Terms.print(quad.getContext()) + " { " + triple + " }";
    }

    private static List<List<String>> without(List<List<String>> rows, List<List<String>> others) {
        List<List<String>> rest = new ArrayList<>(rows);
        others.forEach(rest::remove);
        return rest;
    }

    private static String abridged(List<List<String>> rows) {
        return rows.size() <= ROWS_SHOWN ? rows.toString() : rows.subList(0, ROWS_SHOWN) + " of " + rows.size();
    }
}

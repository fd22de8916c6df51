package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.NaivePath.Step;
import io.github.rdf4jepp.naive.NaivePath.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;

/** A path between two ends, which decide where its walks may start. */
record PathPattern(End subject, NaivePath path, End object) {

    String text() {
        return subject + " " + path.text() + " " + object;
    }

    /** A row for each count of each pair. */
    Pattern counted() {
        return new Pattern(text() + " .", variables(), (scope, given) -> solve(scope, given, null));
    }

    /** A row for each pair, with its length in the given variable. */
    Pattern shortest(String length) {
        return new Pattern(
                "SHORTEST { " + text() + " } LENGTH ?" + length,
                Pattern.both(variables(), List.of(length)),
                (scope, given) -> solve(scope, given, length));
    }

    /** Whether the triples lie in the graph and are a walk of the path between the row's ends. */
    boolean isWalk(Scope scope, Map<String, Value> row, List<Statement> triples) {
        return triples.stream()
                        .allMatch(triple ->
                                scope.active().stream().anyMatch(quad -> Statements.isSameTriple(quad, triple)))
                && new PathEvaluator(scope, row, constants(row))
                        .matches(path, subject.in(row), triples, object.in(row));
    }

    private List<String> variables() {
        return Pattern.both(
                End.variables(subject, object),
                path.parts(true)
                        .flatMap(
                                part -> part instanceof Variable variable ? Stream.of(variable.name()) : Stream.empty())
                        .toList());
    }

    /** The variable for the length is null when walks are counted. */
    private List<Map<String, Value>> solve(Scope scope, Map<String, Value> given, String length) {
        boolean shortest = length != null;
        Set<Value> starts = starts(scope, given);
        List<Map<String, Value>> rows = new ArrayList<>();
        for (Map<String, Value> values : assignments(scope, given)) {
            PathEvaluator evaluator = new PathEvaluator(scope, values, constants(given));
            (shortest ? evaluator.lengths(path) : evaluator.counts(path)).forEach((start, end, amount) -> {
                Map<String, Value> row = new HashMap<>(values);
                if (starts.contains(start.term()) && subject.bind(row, start.term()) && object.bind(row, end.term())) {
                    if (shortest) {
                        row.put(length, Operators.integer(amount));
                    }
                    row.keySet().removeAll(given.keySet());
                    TooManyRows.check(rows.size() + amount);
                    rows.addAll(Collections.nCopies(shortest ? 1 : (int) amount, row));
                }
            });
        }
        return rows;
    }

    /** The terms that a walk may start from. */
    Set<Value> starts(Scope scope, Map<String, Value> given) {
        Set<Value> starts = scope.terms(Position.SUBJECT, Position.OBJECT);
        starts.addAll(constants(given));
        if (scope.definitions().parts(path, false).stream().anyMatch(PathPattern::touchesPredicate)) {
            starts.addAll(scope.terms(Position.PREDICATE));
        }
        return starts;
    }

    /** The given values, with each choice of predicates for the path's variables. */
    List<Map<String, Value>> assignments(Scope scope, Map<String, Value> given) {
        List<Map<String, Value>> assignments = List.of(given);
        for (NaivePath part : scope.definitions().parts(path, true)) {
            if (part instanceof Variable variable) {
                assignments = Pattern.join(
                        assignments,
                        scope.terms(Position.PREDICATE).stream()
                                .map(predicate -> Map.of(variable.name(), predicate))
                                .toList());
            }
        }
        return assignments;
    }

    Set<Value> constants(Map<String, Value> given) {
        return Stream.of(subject.in(given), object.in(given))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    private static boolean touchesPredicate(NaivePath part) {
        return part instanceof Step step && (step.from() == Position.PREDICATE || step.to() == Position.PREDICATE);
    }
}

package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/**
 * The inside of a SPARQL group, as text and as the bottom-up meaning that sections 18.5 and 18.6 of the standard give.
 *
 * @param variables those that are in scope after it
 */
record Pattern(String text, List<String> variables, Meaning meaning) {
    static final Pattern EMPTY = new Pattern("", List.of(), (scope, given) -> List.of(Map.of()));

    /** Solves a pattern. The given values stand in it as constants, so no row binds their variables. */
    interface Meaning {
        List<Map<String, Value>> solve(Scope scope, Map<String, Value> given);
    }

    static Pattern triple(End subject, End predicate, End object) {
        return new Pattern(
                subject + " " + predicate + " " + object + " .",
                End.variables(subject, predicate, object),
                (scope, given) -> {
                    List<Map<String, Value>> rows = new ArrayList<>();
                    for (Statement triple : scope.active()) {
                        Map<String, Value> row = new HashMap<>();
                        if (predicate.given(given).bind(row, triple.getPredicate())
                                && subject.given(given).bind(row, triple.getSubject())
                                && object.given(given).bind(row, triple.getObject())) {
                            rows.add(row);
                        }
                    }
                    return rows;
                });
    }

    static Pattern values(String variable, List<Value> terms) {
        return values(
                List.of(variable),
                terms.stream().map(term -> Map.of(variable, term)).toList());
    }

    static Pattern values(List<String> variables, List<Map<String, Value>> rows) {
        String tuple = variables.size() == 1 ? "%s" : "(%s)";
        String head = variables.stream().map(name -> "?" + name).collect(Collectors.joining(" "));
        String body = rows.stream()
                .map(row -> variables.stream().map(row::get).map(Terms::print).collect(Collectors.joining(" ")))
                .map(tuple::formatted)
                .collect(Collectors.joining(" "));
        return new Pattern("VALUES " + tuple.formatted(head) + " { " + body + " }", variables, (scope, given) -> rows);
    }

    List<Map<String, Value>> solve(Scope scope, Map<String, Value> given) {
        return meaning.solve(scope, given);
    }

    Pattern spelt(String otherText) {
        return new Pattern(otherText, variables, meaning);
    }

    Pattern braced() {
        return spelt("{ " + text + " }");
    }

    Pattern and(Pattern next) {
        return new Pattern(
                text + " " + next.text,
                both(variables, next.variables),
                (scope, given) -> join(solve(scope, given), next.solve(scope, given)));
    }

    /** Followed by a pattern whose tests read this one's variables. */
    Pattern feeding(Pattern next) {
        return new Pattern(
                text + " " + next.text,
                both(variables, next.variables),
                (scope, given) -> join(List.of(given), solve(scope, given)).stream()
                        .flatMap(row -> join(List.of(row), next.solve(scope, row)).stream())
                        .toList());
    }

    Pattern optional(Pattern next) {
        return optional(next, Expression.TRUE);
    }

    /** The condition stands for the filters in the text of the optional group, which see both sides. */
    Pattern optional(Pattern next, Expression condition) {
        return new Pattern(
                text + " OPTIONAL { " + next.text + " }", both(variables, next.variables), (scope, given) -> {
                    List<Map<String, Value>> right = next.solve(scope, given);
                    List<Map<String, Value>> rows = new ArrayList<>();
                    for (Map<String, Value> row : solve(scope, given)) {
                        List<Map<String, Value>> extended = passing(join(List.of(row), right), condition, scope, given);
                        rows.addAll(extended.isEmpty() ? List.of(row) : extended);
                        TooManyRows.check(rows.size());
                    }
                    return rows;
                });
    }

    Pattern union(Pattern other) {
        return new Pattern(
                "{ " + text + " } UNION { " + other.text + " }",
                both(variables, other.variables),
                (scope, given) -> Stream.concat(solve(scope, given).stream(), other.solve(scope, given).stream())
                        .toList());
    }

    Pattern minus(Pattern other) {
        return new Pattern(text + " MINUS { " + other.text + " }", variables, (scope, given) -> {
            List<Map<String, Value>> right = other.solve(scope, given);
            return solve(scope, given).stream()
                    .filter(row -> right.stream()
                            .noneMatch(each -> agree(row, each) && !Collections.disjoint(row.keySet(), each.keySet())))
                    .toList();
        });
    }

    Pattern exists(boolean wanted, Pattern inner) {
        return filter(Expression.exists(wanted, inner));
    }

    Pattern filter(Expression condition) {
        return new Pattern(
                text + " FILTER(" + condition.text() + ")",
                variables,
                (scope, given) -> passing(solve(scope, given), condition, scope, given));
    }

    Pattern bind(Expression expression, String variable) {
        return new Pattern(
                text + " BIND(" + expression.text() + " AS ?" + variable + ")",
                both(variables, List.of(variable)),
                (scope, given) -> solve(scope, given).stream()
                        .map(row -> new Solution(scope, given, row)
                                .extended(variable, expression)
                                .row())
                        .toList());
    }

    /** Without a variable that stands for a blank node. Each of its values still counts. */
    Pattern hiding(String variable) {
        return new Pattern(
                text,
                variables.stream().filter(name -> !name.equals(variable)).toList(),
                (scope, given) -> without(solve(scope, given), List.of(variable)));
    }

    Pattern inGraph(End name) {
        return new Pattern(
                "GRAPH " + name + " { " + text + " }", both(End.variables(name), variables), (scope, given) -> {
                    List<Map<String, Value>> rows = new ArrayList<>();
                    for (Resource graph : scope.namedGraphs().keySet()) {
                        Map<String, Value> row = new HashMap<>();
                        if (name.given(given).bind(row, graph)) {
                            rows.addAll(join(List.of(row), solve(scope.inGraph(graph), given)));
                        }
                    }
                    return rows;
                });
    }

    static List<Map<String, Value>> join(List<Map<String, Value>> left, List<Map<String, Value>> right) {
        TooManyRows.check((long) left.size() * right.size() / 100);
        List<Map<String, Value>> rows = new ArrayList<>();
        for (Map<String, Value> first : left) {
            for (Map<String, Value> second : right) {
                if (agree(first, second)) {
                    Map<String, Value> row = new HashMap<>(first);
                    row.putAll(second);
                    rows.add(row);
                }
            }
            TooManyRows.check(rows.size());
        }
        return rows;
    }

    static List<Map<String, Value>> without(List<Map<String, Value>> rows, Collection<String> variables) {
        List<Map<String, Value>> shorter = new ArrayList<>();
        for (Map<String, Value> row : rows) {
            Map<String, Value> rest = new HashMap<>(row);
            rest.keySet().removeAll(variables);
            shorter.add(rest);
        }
        return shorter;
    }

    static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static List<Map<String, Value>> passing(
            List<Map<String, Value>> rows, Expression condition, Scope scope, Map<String, Value> given) {
        Map<Map<String, Value>, Boolean> verdicts = new HashMap<>();
        return rows.stream()
                .filter(row -> verdicts.computeIfAbsent(row, key -> condition.accepts(new Solution(scope, given, key))))
                .toList();
    }

    private static boolean agree(Map<String, Value> left, Map<String, Value> right) {
        for (Map.Entry<String, Value> binding : left.entrySet()) {
            if (!Objects.equals(right.getOrDefault(binding.getKey(), binding.getValue()), binding.getValue())) {
                return false;
            }
        }
        return true;
    }
}

package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;

/** The inside of a SPARQL group, as text and as the W3C's bottom-up meaning. */
record Pattern(String text, Meaning meaning) {

    /** Solves a pattern. The given values count as constants. */
    interface Meaning {
        List<Map<String, Value>> solve(Scope scope, Map<String, Value> given);
    }

    static Pattern values(String variable, List<Value> terms) {
        String listed = terms.stream().map(Terms::print).collect(Collectors.joining(" "));
        return new Pattern(
                "VALUES ?" + variable + " { " + listed + " }",
                (scope, given) ->
                        terms.stream().map(term -> Map.of(variable, term)).toList());
    }

    List<Map<String, Value>> solve(Scope scope, Map<String, Value> given) {
        return meaning.solve(scope, given);
    }

    Pattern spelt(String otherText) {
        return new Pattern(otherText, meaning);
    }

    Pattern and(Pattern next) {
        return new Pattern(
                text + " " + next.text, (scope, given) -> join(solve(scope, given), next.solve(scope, given)));
    }

    /** Followed by a pattern whose tests read this one's variables. */
    Pattern feeding(Pattern next) {
        return new Pattern(
                text + " " + next.text,
                (scope, given) -> join(List.of(given), solve(scope, given)).stream()
                        .flatMap(row -> next.solve(scope, row).stream())
                        .toList());
    }

    Pattern optional(Pattern next) {
        return new Pattern(text + " OPTIONAL { " + next.text + " }", (scope, given) -> {
            List<Map<String, Value>> right = next.solve(scope, given);
            List<Map<String, Value>> rows = new ArrayList<>();
            for (Map<String, Value> row : solve(scope, given)) {
                List<Map<String, Value>> extended = join(List.of(row), right);
                rows.addAll(extended.isEmpty() ? List.of(row) : extended);
                TooManyRows.check(rows.size());
            }
            return rows;
        });
    }

    Pattern union(Pattern other) {
        return new Pattern(
                "{ " + text + " } UNION { " + other.text + " }",
                (scope, given) -> Stream.concat(solve(scope, given).stream(), other.solve(scope, given).stream())
                        .toList());
    }

    Pattern minus(Pattern other) {
        return new Pattern(text + " MINUS { " + other.text + " }", (scope, given) -> {
            List<Map<String, Value>> right = other.solve(scope, given);
            return solve(scope, given).stream()
                    .filter(row -> right.stream()
                            .noneMatch(each -> agree(row, each) && !Collections.disjoint(row.keySet(), each.keySet())))
                    .toList();
        });
    }

    Pattern exists(boolean wanted, Pattern inner) {
        String filter = " FILTER " + (wanted ? "" : "NOT ") + "EXISTS { " + inner.text + " }";
        return new Pattern(text + filter, (scope, given) -> {
            Map<Map<String, Value>, Boolean> verdicts = new HashMap<>();
            return solve(scope, given).stream()
                    .filter(row -> verdicts.computeIfAbsent(
                            row, key -> inner.solve(scope, key).isEmpty() != wanted))
                    .toList();
        });
    }

    Pattern filter(String expression, Predicate<Map<String, Value>> test) {
        return new Pattern(
                text + " FILTER(" + expression + ")",
                (scope, given) -> solve(scope, given).stream().filter(test).toList());
    }

    /** A subquery, which hides every variable but one. */
    Pattern projected(String variable, boolean distinct) {
        return new Pattern(
                "{ SELECT " + (distinct ? "DISTINCT ?" : "?") + variable + " { " + text + " } }", (scope, given) -> {
                    Stream<Map<String, Value>> rows =
                            solve(scope, Map.of()).stream().map(row -> Map.of(variable, row.get(variable)));
                    return (distinct ? rows.distinct() : rows).toList();
                });
    }

    Pattern inGraph(End name) {
        return new Pattern("GRAPH " + name + " { " + text + " }", (scope, given) -> {
            List<Map<String, Value>> rows = new ArrayList<>();
            for (Resource graph : scope.namedGraphs().keySet()) {
                Map<String, Value> row = new HashMap<>(given);
                if (name.bind(row, graph)) {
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

    private static boolean agree(Map<String, Value> left, Map<String, Value> right) {
        for (Map.Entry<String, Value> binding : left.entrySet()) {
            if (!right.getOrDefault(binding.getKey(), binding.getValue()).equals(binding.getValue())) {
                return false;
            }
        }
        return true;
    }
}

package io.github.rdf4jepp.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/** A SELECT query or subquery, built clause by clause. Its clauses apply in the order of section 18.2.4. */
final class Select {
    /** A projected variable or a key of the groups. Either part may be null: {@code ?x}, or a key with no name. */
    record Column(Expression expression, String name) {
        static Column of(String variable) {
            return new Column(null, variable);
        }

        Expression value() {
            return expression == null ? Expression.variable(name) : expression;
        }

        String text() {
            return expression == null
                    ? "?" + name
                    : "(" + expression.text() + (name == null ? "" : " AS ?" + name) + ")";
        }
    }

    private record Ordering(Expression key, boolean descending) {
        String text() {
            return (descending ? "DESC(" : "ASC(") + key.text() + ")";
        }
    }

    private final Pattern where;
    private final List<Column> columns = new ArrayList<>();
    private final List<Expression> having = new ArrayList<>();
    private final List<Ordering> order = new ArrayList<>();
    /** Null without grouping, and empty for the one group that an aggregate implies. */
    private List<Column> keys;

    private Pattern values = Pattern.EMPTY;
    private boolean distinct;
    private int offset;
    private int limit = Integer.MAX_VALUE;

    /** {@code SELECT *}, until it gets a column. */
    Select(Pattern where) {
        this.where = where;
    }

    Select project(List<String> variables) {
        variables.forEach(variable -> columns.add(Column.of(variable)));
        return this;
    }

    Select project(Expression expression, String name) {
        columns.add(new Column(expression, name));
        return this;
    }

    Select distinct(boolean wanted) {
        distinct = wanted;
        return this;
    }

    Select groupBy(List<Column> groupKeys) {
        keys = groupKeys;
        return this;
    }

    Select having(Expression condition) {
        having.add(condition);
        return this;
    }

    /** The {@code VALUES} clause that follows the query. */
    Select values(Pattern table) {
        values = table;
        return this;
    }

    Select orderBy(Expression key, boolean descending) {
        order.add(new Ordering(key, descending));
        return this;
    }

    Select offset(int rows) {
        offset = rows;
        return this;
    }

    Select limit(int rows) {
        limit = rows;
        return this;
    }

    boolean isOrdered() {
        return !order.isEmpty();
    }

    List<String> variables() {
        return columns.isEmpty()
                ? Pattern.both(where.variables(), values.variables())
                : columns.stream().map(Column::name).toList();
    }

    /** The text up to the place of {@code FROM}. */
    String head() {
        return "SELECT" + (distinct ? " DISTINCT" : "")
                + (columns.isEmpty() ? " *" : clause("", columns, Column::text));
    }

    /** The text from the place of {@code FROM}. */
    String body() {
        return " { " + where.text() + " }"
                + (keys == null ? "" : clause(" GROUP BY", keys, Column::text))
                + clause(" HAVING", having, condition -> "(" + condition.text() + ")")
                + clause(" ORDER BY", order, Ordering::text)
                + (limit == Integer.MAX_VALUE ? "" : " LIMIT " + limit)
                + (offset == 0 ? "" : " OFFSET " + offset)
                + (values.text().isEmpty() ? "" : " " + values.text());
    }

    Pattern asSubquery() {
        return new Pattern("{ " + head() + body() + " }", variables(), (scope, given) -> {
            Map<String, Value> projected = new HashMap<>(given);
            projected.keySet().retainAll(variables());
            return Pattern.without(solve(scope, projected), given.keySet());
        });
    }

    List<Map<String, Value>> solve(Scope scope, Map<String, Value> given) {
        List<Solution> solutions = where.solve(scope, given).stream()
                .map(row -> new Solution(scope, given, row))
                .toList();
        List<Map<String, Value>> table = values.solve(scope, given);
        List<String> variables = variables();
        Stream<Map<String, Value>> rows = (keys == null ? solutions : groups(scope, given, solutions))
                .stream()
                        .filter(solution -> having.stream().allMatch(condition -> condition.accepts(solution)))
                        .flatMap(solution -> Pattern.join(List.of(solution.row()), table).stream()
                                .map(solution::with))
                        .map(this::withColumns)
                        .sorted(this::compare)
                        .map(solution -> projected(solution, variables));
        return (distinct ? rows.distinct() : rows).skip(offset).limit(limit).toList();
    }

    private List<Solution> groups(Scope scope, Map<String, Value> given, List<Solution> solutions) {
        Map<List<Value>, List<Solution>> groups = new LinkedHashMap<>();
        if (keys.isEmpty()) {
            groups.put(List.of(), new ArrayList<>());
        }
        for (Solution plain : solutions) {
            // As in SPARQL 1.2, the aggregates see what GROUP BY assigns.
            Map<String, Value> extended = new HashMap<>(plain.row());
            keys.stream()
                    .filter(column -> column.name() != null && !given.containsKey(column.name()))
                    .forEach(column -> extended.computeIfAbsent(
                            column.name(), name -> column.value().on(plain)));
            Solution solution = plain.with(extended);
            List<Value> key = new ArrayList<>();
            keys.forEach(column -> key.add(column.value().on(plain)));
            groups.computeIfAbsent(key, none -> new ArrayList<>()).add(solution);
        }
        List<Solution> grouped = new ArrayList<>();
        groups.forEach((key, members) -> {
            Map<String, Value> row = new HashMap<>();
            for (int i = 0; i < key.size(); i++) {
                if (keys.get(i).name() != null && key.get(i) != null) {
                    row.put(keys.get(i).name(), key.get(i));
                }
            }
            grouped.add(new Solution(scope, given, row, members));
        });
        return grouped;
    }

    private Solution withColumns(Solution solution) {
        Solution extended = solution;
        for (Column column : columns) {
            if (column.expression() != null) {
                extended = extended.extended(column.name(), column.expression());
            }
        }
        return extended;
    }

    private int compare(Solution left, Solution right) {
        for (Ordering ordering : order) {
            int sign = Operators.order(ordering.key.on(left), ordering.key.on(right))
                    .orElseThrow(OpenAnswer::new);
            if (sign != 0) {
                return ordering.descending ? -sign : sign;
            }
        }
        return 0;
    }

    private static Map<String, Value> projected(Solution solution, List<String> variables) {
        Map<String, Value> row = new HashMap<>();
        variables.forEach(variable -> row.compute(variable, (name, none) -> solution.get(name)));
        return row;
    }

    private static <T> String clause(String keyword, List<T> parts, Function<T, String> text) {
        return parts.isEmpty() ? "" : parts.stream().map(text).collect(Collectors.joining(" ", keyword + " ", ""));
    }
}

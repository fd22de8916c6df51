package io.github.rdf4jepp.naive.value;

import static io.github.rdf4jepp.naive.value.Formula.variable;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.value.RandomTerms.Sort;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;

/** A random table as triples, which can be changed, and random queries about its values. */
public final class RandomValueQuestions {
    private static final List<String> COLUMNS = List.of("a", "b", "c");

    /** Its few values are the other side of joins, so that the naive nested loop stays short. */
    private static final IRI SHORT_COLUMN = Terms.iri("short");

    private final Dice dice;
    private final RandomTerms terms;
    private final boolean isStrict;
    private final int subjects;
    private final Map<String, Sort> sorts = new TreeMap<>();
    private final List<String> mixedColumns = new ArrayList<>();
    private final Model data = new LinkedHashModel();

    /** A pattern's text, its rows, and expressions over its variables. */
    private record Table(String text, Supplier<List<Map<String, Value>>> rows, RandomFormulas formulas) {
        Table filtered(Formula condition) {
            return new Table(
                    text + " FILTER(" + condition.text() + ")",
                    () -> rows.get().stream().filter(condition::holds).toList(),
                    formulas);
        }
    }

    /** A table of so many subjects, for a store in RDF4J's mode STRICT or STANDARD. */
    public RandomValueQuestions(Dice dice, int subjects, boolean isStrict) {
        this.dice = dice;
        this.terms = new RandomTerms(dice);
        this.subjects = subjects;
        this.isStrict = isStrict;
        sorts.put("a", dice.oneOf(Sort.INTEGER, Sort.NUMBER, Sort.NUMBER, Sort.ANY));
        sorts.put("b", dice.oneOf(Sort.STRING, Sort.STRING, Sort.STRING, Sort.ANY));
        sorts.put("c", dice.oneOf(Sort.DATE_TIME, Sort.MOMENT, Sort.MOMENT, Sort.SPAN, Sort.NUMBER, Sort.BOOLEAN));
        for (String column : COLUMNS) {
            if (dice.oneIn(2)) {
                mixedColumns.add(column);
            }
            for (int subject = 0; subject < subjects; subject++) {
                for (int count = dice.oneOf(0, 1, 1, 1, 1, 1, 1, 2); count > 0; count--) {
                    add(subject, column);
                }
            }
        }
        // A bare NativeStore 5.2.0 can lose part of a commit that changes much of a store of about a hundred triples.
        for (int row = 0; row < 400; row++) {
            data.add(Terms.iri("u" + row), Terms.iri("unused"), Literals.integer(row));
        }
        for (int row = 0; row < 12; row++) {
            Value near = dice.pick(objects(dice.pick(COLUMNS)));
            data.add(Terms.iri("t" + row), SHORT_COLUMN, dice.oneIn(3) ? terms.term(Sort.ANY) : near);
        }
    }

    /** The triples as they are now. */
    public Model data() {
        return data;
    }

    /** Removes and adds a few triples. */
    public void change() {
        String column = dice.pick(COLUMNS);
        for (int count = dice.below(6); count >= 0; count--) {
            data.remove(Terms.iri("s" + dice.below(subjects)), Terms.iri(column), null);
            add(dice.below(subjects), column);
        }
    }

    /** A query about the triples as they are now. */
    public ValueQuestion next() {
        String column = dice.pick(COLUMNS);
        Table table = table(column);
        if (dice.oneIn(2)) {
            table = table.filtered(filter(table.formulas, column));
        }
        Formula key = dice.oneIn(2) ? variable(column) : table.formulas.of(sorts.get(column), 2);
        return switch (dice.below(10)) {
            case 0, 1 -> listing(table.filtered(filter(table.formulas, column)), variable(column));
            case 2 -> join(table, column);
            case 3 -> ranking(table, key);
            case 4, 5 -> grouping(table, key);
            default ->
                listing(table, table.formulas.of(dice.oneIn(2) ? sorts.get(column) : Sort.ANY, 1 + dice.below(4)));
        };
    }

    private void add(int subject, String column) {
        boolean isOdd = mixedColumns.contains(column) && dice.oneIn(6);
        Value object = isOdd && dice.oneIn(8)
                ? Literals.VALUES.createBNode("n" + dice.below(3))
                : terms.term(isOdd ? Sort.ANY : sorts.get(column));
        data.add(Terms.iri("s" + subject), Terms.iri(column), object);
    }

    private List<Value> objects(String column) {
        return List.copyOf(data.filter(null, Terms.iri(column), null).objects());
    }

    private Formula filter(RandomFormulas formulas, String column) {
        if (dice.oneIn(3)) {
            return formulas.of(Sort.BOOLEAN, 3);
        }
        return dice.oneIn(sorts.get(column) == Sort.STRING ? 4 : 1) && !dice.oneIn(8)
                ? formulas.range(column, objects(column))
                : formulas.textFilter(variable(column));
    }

    private Table table(String first) {
        StringBuilder text = new StringBuilder("?s :" + first + " ?" + first + " .");
        Map<String, Sort> variables = new TreeMap<>(Map.of(first, sorts.get(first)));
        List<Map<String, Value>> rows = new ArrayList<>();
        data.filter(null, Terms.iri(first), null)
                .forEach(triple -> rows.add(Map.of("s", triple.getSubject(), first, triple.getObject())));
        for (String column : COLUMNS) {
            if (!column.equals(first) && dice.oneIn(3)) {
                boolean isOptional = dice.oneIn(2);
                String pattern = " ?s :" + column + " ?" + column + " .";
                text.append(isOptional ? " OPTIONAL {" + pattern + " }" : pattern);
                variables.put(column, sorts.get(column));
                List<Map<String, Value>> joined = rows.stream()
                        .flatMap(row -> extended(row, column, isOptional))
                        .toList();
                rows.clear();
                rows.addAll(joined);
            }
        }
        return new Table(text.toString(), () -> rows, new RandomFormulas(dice, variables, isStrict));
    }

    private Stream<Map<String, Value>> extended(Map<String, Value> row, String column, boolean isOptional) {
        Model matches = data.filter((IRI) row.get("s"), Terms.iri(column), null);
        return isOptional && matches.isEmpty()
                ? Stream.of(row)
                : matches.stream().map(triple -> with(row, column, triple.getObject()));
    }

    private static Map<String, Value> with(Map<String, Value> row, String name, Value value) {
        Map<String, Value> longer = new HashMap<>(row);
        longer.put(name, value);
        return longer;
    }

    private ValueQuestion listing(Table table, Formula formula) {
        String assignment = "(" + formula.text() + " AS ?r)";
        String query = dice.oneIn(2)
                ? "SELECT ?s " + assignment + " { " + table.text + " }"
                : "SELECT ?s ?r { " + table.text + " BIND" + assignment + " }";
        return new ValueQuestion(query, found -> difference(found, pairs(table, formula)));
    }

    private static List<List<Value>> pairs(Table table, Formula formula) {
        return table.rows.get().stream()
                .map(row -> Arrays.asList(row.get("s"), formula.orUnbound(row)))
                .toList();
    }

    private ValueQuestion join(Table table, String column) {
        String function = dice.oneOf("", "", "", "", "STR", "ABS", "YEAR", "LCASE");
        Formula left = function.isEmpty() ? variable(column) : RandomFormulas.call(function, variable(column));
        Formula right = function.isEmpty() ? variable("v") : RandomFormulas.call(function, variable("v"));
        List<Statement> others = List.copyOf(data.filter(null, SHORT_COLUMN, null));
        Table product = new Table(
                table.text + " ?t :short ?v",
                () -> table.rows.get().stream()
                        .flatMap(row -> others.stream()
                                .map(other -> with(with(row, "t", other.getSubject()), "v", other.getObject())))
                        .toList(),
                table.formulas);
        Formula test = dice.oneIn(6)
                ? RandomFormulas.call("sameTerm", left, right)
                : table.formulas.comparison("=", left, right);
        return listing(product.filtered(test), variable(dice.oneOf("t", "v", column)));
    }

    private ValueQuestion ranking(Table table, Formula key) {
        boolean descends = dice.oneIn(2);
        int limit = 1 + dice.below(8);
        int offset = dice.oneIn(3) ? dice.below(6) : 0;
        boolean isVariable = key.text().startsWith("?");
        String query = "SELECT ?s " + (isVariable ? key.text() : "(" + key.text() + " AS ?r)") + " { " + table.text
                + " } ORDER BY " + (descends ? "DESC(" : "ASC(") + (isVariable || dice.oneIn(2) ? key.text() : "?r")
                + ")";
        boolean breaksTies = dice.oneIn(2);
        BiPredicate<List<Value>, List<Value>> precedes = (one, other) -> Objects.equals(one.get(1), other.get(1))
                ? breaksTies && Operations.precedes(one.get(0), other.get(0), isStrict)
                : Operations.precedes((descends ? other : one).get(1), (descends ? one : other).get(1), isStrict);
        return new ValueQuestion(query + (breaksTies ? " ?s" : "") + " LIMIT " + limit + " OFFSET " + offset, found -> {
            List<List<Value>> all = pairs(table, key);
            if (found.size() != Math.max(0, Math.min(limit, all.size() - offset))) {
                return Optional.of(found.size() + " rows of " + all.size());
            }
            for (int index = 0; index < found.size(); index++) {
                List<Value> row = found.get(index);
                if (Collections.frequency(found, row) > Collections.frequency(all, row)
                        || found.subList(index, found.size()).stream().anyMatch(later -> precedes.test(later, row))
                        || all.stream()
                                        .filter(other -> precedes.test(other, row))
                                        .count()
                                > offset + index
                        || all.stream()
                                        .filter(other -> precedes.test(row, other))
                                        .count()
                                >= all.size() - offset - index) {
                    return Optional.of(row + " cannot be row " + index + " of " + found);
                }
            }
            return Optional.empty();
        });
    }

    private ValueQuestion grouping(Table table, Formula argument) {
        Formula key = dice.oneIn(3) ? null : table.formulas.of(Sort.ANY, dice.below(3));
        List<Aggregation> aggregates = Stream.generate(() -> new Aggregation(
                        dice.oneOf("COUNT", "SUM", "SUM", "AVG", "MIN", "MIN", "MAX", "MAX", "SAMPLE", "GROUP_CONCAT"),
                        dice.oneIn(4),
                        dice.oneIn(4) ? table.formulas.of(Sort.NUMBER, 1) : argument,
                        isStrict))
                .limit(1 + dice.below(2))
                .toList();
        StringBuilder query = new StringBuilder("SELECT");
        aggregates.forEach(each -> query.append(" (" + each.text() + " AS ?r" + query.length() + ")"));
        if (key == null) {
            query.append(" { " + table.text + " }");
        } else {
            String assignment = "(" + key.text() + " AS ?k)";
            query.append(" ?k { " + table.text
                    + (dice.oneIn(2) ? " } GROUP BY " + assignment : " BIND" + assignment + " } GROUP BY ?k"));
        }
        return new ValueQuestion(query.toString(), found -> wrongGroup(found, groups(table, key), aggregates));
    }

    private static Map<Value, List<Map<String, Value>>> groups(Table table, Formula key) {
        Map<Value, List<Map<String, Value>>> groups = new LinkedHashMap<>();
        if (key == null) {
            groups.put(null, table.rows.get());
        } else {
            table.rows
                    .get()
                    .forEach(row -> groups.computeIfAbsent(key.orUnbound(row), term -> new ArrayList<>())
                            .add(row));
        }
        return groups;
    }

    private static Optional<String> wrongGroup(
            List<List<Value>> found, Map<Value, List<Map<String, Value>>> groups, List<Aggregation> aggregates) {
        for (List<Value> row : found) {
            List<Map<String, Value>> group =
                    groups.remove(row.size() > aggregates.size() ? row.get(aggregates.size()) : null);
            for (int index = 0; index < aggregates.size(); index++) {
                if (group == null || !aggregates.get(index).allows(row.get(index), group)) {
                    return Optional.of(row + " for the group "
                            + (group == null ? null : group.stream().limit(6).toList()));
                }
            }
        }
        return groups.isEmpty() ? Optional.empty() : Optional.of("no rows for " + groups.keySet());
    }

    private Optional<String> difference(List<List<Value>> found, List<List<Value>> expected) {
        Map<List<Value>, Integer> surplus = new LinkedHashMap<>();
        found.forEach(row -> surplus.merge(row, 1, Integer::sum));
        expected.forEach(row -> surplus.merge(row, -1, Integer::sum));
        surplus.values().removeIf(count -> count == 0);
        return surplus.keySet().stream()
                .findFirst()
                .map(first -> surplus.entrySet().stream()
                        .filter(entry -> entry.getKey().get(0).equals(first.get(0)))
                        .map(entry -> (entry.getValue() > 0 ? "has " : "lacks ") + entry.getKey())
                        .collect(Collectors.joining(
                                ", ",
                                "",
                                " given "
                                        + data.filter((IRI) first.get(0), null, null)
                                                .objects())));
    }
}

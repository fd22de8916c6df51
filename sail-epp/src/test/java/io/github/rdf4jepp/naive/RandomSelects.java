package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.Select.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Random SELECT clauses and solution modifiers, around a random group. */
final class RandomSelects {
    private final RandomGroups groups;
    private final Dice dice;
    private final RandomVariables variables;

    RandomSelects(RandomGroups groups) {
        this.groups = groups;
        dice = groups.dice();
        variables = groups.variables();
    }

    /** A query that projects at least the required variables. */
    Select select(Place place, List<String> required) {
        Pattern where = groups.group(place);
        Select select = new Select(where).distinct(dice.oneIn(4));
        Supplier<Expression> sortKeys = dice.oneIn(3)
                ? grouped(select, place, where.variables(), required)
                : plain(select, place, where.variables(), required);
        if (dice.oneIn(5) && !select.variables().isEmpty()) {
            order(select, sortKeys);
        }
        return select;
    }

    /** A query with no clause that an ASK query lacks. */
    Select bare(Place place) {
        Select select = new Select(groups.group(place));
        trailingValues(select, place, select.variables());
        return select;
    }

    /** Returns what the rows may be sorted by. */
    private Supplier<Expression> plain(Select select, Place place, List<String> matched, List<String> required) {
        List<String> inScope = Pattern.both(matched, trailingValues(select, place, matched));
        if (!dice.oneIn(3) || !inScope.containsAll(required)) {
            List<String> columns = Pattern.both(required, dice.oneIn(3) ? inScope : dice.some(inScope));
            if (columns.isEmpty() || dice.oneIn(12)) {
                columns = Pattern.both(columns, List.of(variables.read(place, inScope)));
            }
            select.project(columns);
            while (dice.oneIn(6)) {
                String name = variables.target(place, Pattern.both(inScope, columns));
                select.project(groups.expressions(place, inScope).value(dice.below(3)), name);
                inScope = Pattern.both(inScope, List.of(name));
            }
        }
        RandomExpressions expressions = groups.expressions(place, inScope);
        return () -> expressions.value(dice.below(2));
    }

    /** Returns what the groups may be sorted by. */
    private Supplier<Expression> grouped(Select select, Place place, List<String> matched, List<String> required) {
        RandomExpressions onRows = groups.expressions(place, matched);
        List<String> plainKeys = Pattern.both(required, dice.several(3, () -> variables.read(place, matched)));
        List<Column> keys = new ArrayList<>(plainKeys.stream().map(Column::of).toList());
        if (dice.oneIn(5)) {
            String name = dice.oneIn(4) ? null : variables.target(place, Pattern.both(matched, plainKeys));
            keys.add(new Column(onRows.value(1), name));
        }
        List<String> named =
                keys.stream().map(Column::name).filter(Objects::nonNull).toList();
        List<String> shown = Pattern.both(required, dice.oneIn(4) ? dice.some(named) : named);
        select.groupBy(keys).project(shown);

        RandomExpressions onKeyedRows = groups.expressions(place, Pattern.both(matched, named));
        Supplier<Expression> aggregates = () -> aggregate(onKeyedRows);
        Supplier<Expression> leaves =
                () -> named.isEmpty() || !dice.oneIn(4) ? aggregates.get() : Expression.variable(dice.pick(named));
        Supplier<Expression> counts =
                () -> aggregates.get().greaterThan(Expression.constant(Operators.integer(dice.below(3))));
        RandomExpressions onGroups = new RandomExpressions(dice, groups.data(), leaves, counts);
        int columns = shown.isEmpty() || !dice.oneIn(8) ? 1 + dice.below(2) : 0;
        List<String> taken = Pattern.both(matched, named);
        for (int i = 0; i < columns; i++) {
            String name = dice.oneIn(2) ? variables.fresh() : variables.target(place, taken);
            taken = Pattern.both(taken, List.of(name));
            select.project(i > 0 && dice.oneIn(3) ? onGroups.value(1) : aggregates.get(), name);
        }
        if (dice.oneIn(4)) {
            select.having(dice.oneIn(3) ? onGroups.condition(1) : counts.get());
        }
        List<String> assignable = named.stream()
                .filter(name -> !place.substituted().contains(name))
                .toList();
        if (!assignable.isEmpty() && dice.oneIn(12)) {
            select.values(groups.values(List.of(dice.pick(assignable))));
        }
        return leaves;
    }

    private Expression aggregate(RandomExpressions onRows) {
        boolean distinct = dice.oneIn(3);
        Expression argument = dice.oneIn(5) ? onRows.value(1) : onRows.leaves().get();
        return switch (dice.below(10)) {
            case 0, 1, 2 -> Aggregate.rows(distinct);
            case 3, 4, 5 -> Aggregate.COUNT.of(distinct, argument);
            case 6, 7 -> dice.oneOf(Aggregate.MIN, Aggregate.MAX).of(distinct, argument);
            default ->
                dice.oneOf(Aggregate.SUM, Aggregate.SUM, Aggregate.AVG)
                        .of(distinct, dice.oneIn(3) ? argument : onRows.number());
        };
    }

    /** Returns the variables of the clause, if it adds one. */
    private List<String> trailingValues(Select select, Place place, List<String> matched) {
        if (!dice.oneIn(12)) {
            return List.of();
        }
        List<String> columns = dice.atLeastOne(2, () -> variables.target(place.beside(matched), List.of())).stream()
                .distinct()
                .toList();
        select.values(groups.values(columns));
        return columns;
    }

    /** Ends with every column, so that only equal rows tie. */
    private void order(Select select, Supplier<Expression> sortKeys) {
        if (dice.oneIn(3)) {
            select.orderBy(sortKeys.get(), dice.oneIn(2));
        }
        List<String> columns = new ArrayList<>(select.variables());
        while (!columns.isEmpty()) {
            select.orderBy(Expression.variable(columns.remove(dice.below(columns.size()))), dice.oneIn(2));
        }
        if (!dice.oneIn(4)) {
            select.limit(dice.oneIn(20) ? 0 : 1 + dice.below(4));
        }
        if (dice.oneIn(3)) {
            select.offset(1 + dice.below(2));
        }
    }
}

package io.github.rdf4jepp.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;

/** Random groups of every kind of element, which get their meaning as in section 18.2.2 of the standard. */
record RandomGroups(Dice dice, RandomData data, RandomVariables variables) {
    private static final int MOST_ROWS = 150;
    private static final int TRIES = 3;

    /** The body has the text of the whole group, but not the meaning of its filters. */
    private record Group(Pattern body, Expression filters) {}

    /** The inside of a pair of braces. */
    Pattern group(Place place) {
        Group group = parts(place, List.of());
        return group.body.filter(group.filters).spelt(group.body.text());
    }

    /** A {@code VALUES} block for the given variables, with some {@code UNDEF}s and perhaps no row. */
    Pattern values(List<String> columns) {
        Supplier<Map<String, Value>> rows = () -> {
            Map<String, Value> row = new HashMap<>();
            columns.stream().filter(column -> !dice.oneIn(6)).forEach(column -> row.put(column, data.constant()));
            return row;
        };
        return Pattern.values(columns, dice.oneIn(25) ? List.of() : dice.atLeastOne(4, rows));
    }

    /** Expressions on rows that have the given variables. */
    RandomExpressions expressions(Place place, List<String> inScope) {
        return new RandomExpressions(
                dice,
                data,
                () -> Expression.variable(variables.read(place, inScope)),
                () -> place.depth() <= 0 || dice.oneIn(3)
                        ? Expression.bound(variables.read(place, inScope))
                        : exists(place, inScope));
    }

    private Expression exists(Place place, List<String> inScope) {
        return Expression.exists(dice.oneIn(2), group(place.deeper().substituting(inScope)));
    }

    /** The filters also see the variables on the left, if this is the group of an {@code OPTIONAL}. */
    private Group parts(Place place, List<String> left) {
        List<String> texts = new ArrayList<>();
        Pattern body = Pattern.EMPTY;
        int elements = dice.oneIn(30) ? 0 : 1 + dice.below(place.depth() > 0 ? 3 : 2);
        for (int i = 0; i < elements; i++) {
            Pattern before = body.spelt("");
            Place here = place.beside(body.variables());
            boolean first = i == 0;
            body = withRows(place, () -> first && !dice.oneIn(3) ? before.and(triples(here)) : next(before, here));
            texts.add(body.text().strip());
        }
        Expression filters = Expression.TRUE;
        while (dice.oneIn(left.isEmpty() ? 4 : 3)) {
            Expression filter = filter(place, body, Pattern.both(body.variables(), left));
            filters = filters.and(filter);
            texts.add(dice.below(texts.size() + 1), "FILTER(" + filter.text() + ")");
        }
        return new Group(body.spelt(String.join(" ", texts)), filters);
    }

    private Expression filter(Place place, Pattern body, List<String> inScope) {
        return preferring(
                () -> place.depth() > 0 && dice.oneIn(4)
                        ? exists(place, inScope)
                        : expressions(place, inScope).condition(dice.below(3)),
                body::filter,
                place);
    }

    private Pattern next(Pattern before, Place place) {
        Place inner = place.deeper();
        return switch (dice.below(place.depth() > 0 ? 20 : 7)) {
            case 0 -> before.and(values(targets(place)));
            case 1 ->
                before.bind(
                        expressions(place, before.variables()).value(dice.below(3)),
                        variables.target(place, before.variables()));
            case 7, 8, 9 -> {
                Group group = parts(inner, before.variables());
                yield before.optional(group.body, group.filters);
            }
            case 10, 11 -> before.minus(group(inner.admitting(List.of())));
            case 12, 13 -> before.and(union(inner));
            case 14 -> before.and(group(inner).braced());
            case 15, 16 -> before.and(subquery(inner));
            case 17, 18, 19 -> before.and(data.hasGraphs() || dice.oneIn(20) ? graph(inner) : triples(place));
            default -> before.and(triples(place));
        };
    }

    private Pattern union(Place place) {
        Pattern two = group(place).union(group(place));
        if (!dice.oneIn(6)) {
            return two;
        }
        Pattern third = group(place);
        return two.union(third).spelt(two.text() + " UNION " + third.braced().text());
    }

    private Pattern subquery(Place place) {
        List<String> admitted = dice.some(place.allowed(place.substituted()));
        return new RandomSelects(this)
                .select(place.admitting(admitted), admitted)
                .asSubquery();
    }

    private Pattern graph(Place place) {
        Value graph = dice.oneIn(12) ? data.constant() : dice.pick(RandomData.GRAPHS);
        End name = End.constant(graph.isIRI() ? graph : RandomData.GRAPHS.get(0));
        if (!dice.oneIn(3)) {
            name = End.variable(dice.oneIn(4) || place.banned().contains("g") ? variables.any(place) : "g");
        }
        Place inside = place.on(place.sample().inGraph(graph)).beside(dice.oneIn(4) ? End.variables(name) : List.of());
        if (dice.oneIn(8)) {
            // Without braces of its own, which parsers treat apart.
            Pattern subquery = subquery(inside);
            return subquery.inGraph(name).spelt("GRAPH " + name + " " + subquery.text());
        }
        return group(inside).inGraph(name);
    }

    private Pattern triples(Place place) {
        return new RandomTriples(dice, data, variables).block(place);
    }

    private List<String> targets(Place place) {
        return dice.atLeastOne(2, () -> variables.target(place, List.of())).stream()
                .distinct()
                .toList();
    }

    private Pattern withRows(Place place, Supplier<Pattern> candidates) {
        return preferring(candidates, Function.identity(), place);
    }

    /** Most random joins are empty, and an empty answer hides faults. So this mostly takes a candidate with rows. */
    private <T> T preferring(Supplier<T> candidates, Function<T, Pattern> effect, Place place) {
        for (int tries = dice.oneIn(12) ? TRIES : 0; ; tries++) {
            T candidate = candidates.get();
            try {
                int rows =
                        effect.apply(candidate).solve(place.sample(), Map.of()).size();
                if (rows <= MOST_ROWS && (rows > 0 || tries >= TRIES) || tries >= 2 * TRIES) {
                    return candidate;
                }
            } catch (TooManyRows | OpenAnswer e) {
                if (tries >= 2 * TRIES) {
                    return candidate;
                }
            }
        }
    }
}

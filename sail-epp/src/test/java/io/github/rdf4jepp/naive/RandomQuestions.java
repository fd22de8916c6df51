package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.Select.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;

/** Random queries that put random paths in every kind of place. */
public final class RandomQuestions {
    private static final End X = End.variable("x");
    private static final End Y = End.variable("y");
    private static final End Z = End.variable("z");
    private static final List<String> NAMES = List.of("S", "T");
    private static final List<String> VARIABLES = List.of("x", "y", "z", "v", "w", "g", "n", RandomChecks.OUTER);

    /** What is made of the solutions. */
    private enum Form {
        ALL,
        DISTINCT,
        COUNT,
        COUNT_DISTINCT,
        GROUPED,
        ASK
    }

    private final Dice dice;
    private final RandomData data;
    private final Set<Feature> features;
    private final int depth;
    private final RandomPaths paths;

    /** Questions about the given data, whose paths are at most so many operators deep. */
    public RandomQuestions(Dice dice, RandomData data, Set<Feature> features, int depth) {
        this.dice = dice;
        this.data = data;
        this.features = features;
        this.depth = depth;
        List<String> names = features.contains(Feature.NAMED) ? NAMES : List.of();
        paths = new RandomPaths(dice, data, features).using(names, names);
    }

    /** The text of a path alone. */
    public String pathText() {
        return paths.path(depth).text();
    }

    /** A query. */
    public Question query() {
        Definitions definitions = definitions();
        boolean outerValues = features.contains(Feature.OUTER_VALUES);
        if (features.contains(Feature.SHORTEST) && !outerValues && dice.oneIn(2)) {
            return new StepsQuestion(definitions, anyEnds());
        }
        Map<String, Value> bindings = new HashMap<>();
        Pattern where = outerValues ? withOuterValue(bindings) : where(bindings);
        From from = data.hasGraphs() && dice.oneIn(4)
                ? new From(dice.some(RandomData.GRAPHS), dice.some(RandomData.GRAPHS))
                : From.NOTHING;
        Form form = dice.oneIn(2) ? Form.ALL : dice.oneOf(Form.values());
        return question(form, columns(where, bindings), from, definitions, where, bindings);
    }

    /** A query that lists or counts walks. Its costs may be those of quoted triples. */
    public Question walks(boolean quotes) {
        boolean isClosure = dice.oneIn(3);
        PathPattern any = anyEnds();
        NaivePath repeated = new NaivePath.Repeat(paths.path(dice.below(2)), "+", 1, OptionalInt.empty(), false);
        return WalksQuestion.random(
                dice,
                definitions(),
                isClosure ? new PathPattern(any.subject(), repeated, any.object()) : any,
                data.hasGraphs() && dice.oneIn(3),
                quotes);
    }

    /** A query of one pattern, which the naive evaluator can afford on a larger graph. */
    public Question simpleQuery() {
        if (features.contains(Feature.SHORTEST) && dice.oneIn(2)) {
            return new StepsQuestion(definitions(), between(End.constant(data.constant()), end(Y)));
        }
        Pattern where = located(first(anyEnds()));
        Form form = dice.oneOf(Form.values());
        return question(form, columns(where, Map.of()), From.NOTHING, definitions(), where, Map.of());
    }

    /** One question for each choice of fixed and free places in a statement. */
    public List<Question> statementPatterns() {
        List<Question> questions = new ArrayList<>();
        for (int fixed = 0; fixed < 8; fixed++) {
            List<Resource> contexts = new ArrayList<>();
            if (dice.oneIn(2)) {
                contexts.addAll(dice.some(RandomData.GRAPHS));
                if (dice.oneIn(2)) {
                    contexts.add(null);
                }
            }
            questions.add(new StatementsQuestion(
                    (fixed & 1) != 0 && data.constant() instanceof Resource subject ? subject : null,
                    (fixed & 2) != 0 ? data.predicate() : null,
                    (fixed & 4) != 0 ? data.constant() : null,
                    contexts));
        }
        return questions;
    }

    private static Question question(
            Form form,
            List<String> columns,
            From from,
            Definitions definitions,
            Pattern where,
            Map<String, Value> bindings) {
        Select select = new Select(where.spelt(definitions.text() + where.text()));
        String first = columns.get(0);
        Select formed = switch (form) {
            case ALL, DISTINCT -> select.project(columns).distinct(form == Form.DISTINCT);
            case COUNT -> select.groupBy(List.of()).project(Aggregate.rows(false), "count");
            case COUNT_DISTINCT ->
                select.groupBy(List.of()).project(Aggregate.COUNT.of(true, Expression.variable(first)), "count");
            case GROUPED ->
                select.groupBy(List.of(Column.of(first)))
                        .project(List.of(first))
                        .project(Aggregate.rows(false), "count");
            case ASK -> select;
        };
        return new PatternQuestion(formed, form == Form.ASK, from, definitions, bindings);
    }

    private Definitions definitions() {
        return features.contains(Feature.NAMED) ? paths.definitions(Math.min(depth, 2)) : Definitions.NONE;
    }

    private Pattern withOuterValue(Map<String, Value> bindings) {
        Pattern reader = located(first(anyEnds()));
        if (dice.oneIn(3)) {
            bindings.put(RandomChecks.OUTER, data.number());
            return reader;
        }
        Pattern source = dice.oneIn(2)
                ? Pattern.values(RandomChecks.OUTER, List.of(data.number(), data.constant()))
                : new PathPattern(Z, new RandomPaths(dice, data, Set.of()).path(0), End.variable(RandomChecks.OUTER))
                        .counted();
        return source.feeding(reader);
    }

    private Pattern where(Map<String, Value> bindings) {
        return switch (dice.below(14)) {
            case 0, 1 -> {
                dice.<List<String>>oneOf(List.of("x"), List.of("y"), List.of("x", "y"))
                        .forEach(variable -> bindings.put(variable, data.constant()));
                yield located(first(between(X, Y)));
            }
            case 2, 3 -> withValues();
            case 4, 5, 6 -> located(twoPatterns());
            case 7 -> located(abbreviated());
            case 8 -> located(filtered());
            case 9, 10 -> sharingOddly();
            default -> located(first(anyEnds()));
        };
    }

    private Pattern withValues() {
        String variable = dice.oneOf("x", "y");
        Value term = data.constant();
        Pattern values = Pattern.values(variable, List.of(term, data.constant(), data.constant()));
        Pattern pattern = located(first(between(X, dice.oneIn(6) ? X : Y)));
        return switch (dice.below(8)) {
            case 0 -> pattern.and(values);
            case 1 -> values.optional(pattern);
            case 2 -> values.exists(dice.oneIn(2), pattern);
            case 3 -> Pattern.EMPTY.bind(Expression.constant(term), variable).and(pattern);
            case 4 -> Pattern.values(variable, List.of(term)).and(pattern);
            case 5 ->
                values.and(Pattern.values(dice.oneOf("y", "v"), List.of(data.constant(), data.predicate())))
                        .and(pattern);
            default -> values.and(pattern);
        };
    }

    private Pattern twoPatterns() {
        Pattern left = first(new PathPattern(end(X), paths.path(dice.below(depth)), Y));
        Pattern right =
                (dice.oneIn(2) ? between(Y, dice.oneOf(Z, Z, X, end(Z))) : between(dice.oneOf(Z, X), Y)).counted();
        return switch (dice.below(7)) {
            case 0 -> left.optional(right);
            case 1, 2 -> left.exists(dice.oneIn(2), right);
            case 3 -> left.union(right);
            case 4 -> left.minus(right);
            default -> left.and(right);
        };
    }

    /** An end that is bound in some rows only, comes from a subquery, or has a second role. */
    private Pattern sharingOddly() {
        Pattern toY = new PathPattern(end(X), paths.path(1), Y).counted();
        Pattern fromY = first(between(Y, end(Z)));
        return switch (dice.below(6)) {
            case 0 ->
                Pattern.values("x", List.of(data.constant(), data.constant()))
                        .optional(toY)
                        .and(fromY);
            case 1 -> toY.union(new PathPattern(X, paths.path(0), Z).counted()).and(fromY);
            case 2 -> onlyY(toY).and(fromY);
            case 3 -> fromY.and(onlyY(toY));
            case 4 -> first(between(End.variable("g"), Y)).inGraph(End.variable("g"));
            default -> first(dice.oneIn(2) ? between(End.variable("v"), Y) : between(X, End.variable("v")));
        };
    }

    /** Object lists, property lists and blank nodes. */
    private Pattern abbreviated() {
        PathPattern outer = new PathPattern(end(X), paths.path(depth - 1), Y);
        NaivePath second = paths.path(depth - 1);
        String start = outer.subject() + " " + outer.path().text();
        End blank = End.variable("blank");
        Pattern toBlank = new PathPattern(outer.subject(), outer.path(), blank).counted();
        Pattern fromBlank = new PathPattern(blank, second, Z).counted();
        return switch (dice.below(5)) {
            case 0 ->
                outer.counted()
                        .and(new PathPattern(outer.subject(), outer.path(), Z).counted())
                        .spelt(outer.text() + " , ?z");
            case 1 ->
                outer.counted()
                        .and(new PathPattern(outer.subject(), second, Z).counted())
                        .spelt(outer.text() + " ; " + second.text() + " ?z");
            case 2 -> toBlank.and(fromBlank).spelt(start + " [ " + second.text() + " ?z ]");
            case 3 -> toBlank.and(fromBlank).spelt(start + " _:b . _:b " + second.text() + " ?z");
            default ->
                fromBlank
                        .and(new PathPattern(blank, outer.path(), Y).counted())
                        .spelt("[ " + second.text() + " ?z ] " + outer.path().text() + " ?y");
        };
    }

    /** Filters that an optimizer likes to turn into constants, which would change where a walk may start. */
    private Pattern filtered() {
        Pattern pattern = first(between(X, Y));
        Expression x = Expression.variable("x");
        Expression y = Expression.variable("y");
        Expression term = Expression.constant(data.constant());
        Expression other = Expression.constant(data.constant());
        return pattern.filter(
                dice.oneOf(x.equalTo(term), y.sameTerm(term), x.sameTerm(y), y.in(true, List.of(term, other))));
    }

    private Pattern onlyY(Pattern pattern) {
        return new Select(pattern).project(List.of("y")).distinct(dice.oneIn(2)).asSubquery();
    }

    private Pattern first(PathPattern pattern) {
        return features.contains(Feature.SHORTEST) ? pattern.shortest("n") : pattern.counted();
    }

    private Pattern located(Pattern pattern) {
        if (!data.hasGraphs() || dice.oneIn(2)) {
            return pattern;
        }
        return pattern.inGraph(dice.oneIn(2) ? End.variable("g") : End.constant(dice.pick(RandomData.GRAPHS)));
    }

    private PathPattern anyEnds() {
        return dice.oneIn(8) ? between(X, X) : between(end(X), end(Y));
    }

    private PathPattern between(End subject, End object) {
        return new PathPattern(subject, paths.path(dice.oneIn(3) ? dice.below(depth) : depth), object);
    }

    private End end(End variable) {
        return dice.oneIn(3) ? End.constant(data.constant()) : variable;
    }

    private List<String> columns(Pattern where, Map<String, Value> bindings) {
        boolean all = !dice.oneIn(3);
        List<String> columns = VARIABLES.stream()
                .filter(name -> where.text().contains("?" + name) && !bindings.containsKey(name))
                .filter(name -> all || dice.oneIn(2))
                .toList();
        return columns.isEmpty() ? List.of("nothing") : columns;
    }
}

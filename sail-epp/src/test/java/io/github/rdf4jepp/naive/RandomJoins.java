package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** A random nest of patterns over {@code ?x}, {@code ?y} and {@code ?z}, of the kind that is often safe on the Web. */
public final class RandomJoins {
    private static final List<String> VARIABLES = List.of("x", "y", "z");

    private final Dice dice;
    private final RandomPaths paths;
    private final UnaryOperator<String> spelling;
    private final Pattern where;

    /**
     * A pattern that begins with some values of {@code ?x}.
     *
     * @param spelling may rewrite the text of each path pattern into another of the same meaning
     */
    public RandomJoins(Dice dice, RandomData data, UnaryOperator<String> spelling) {
        this.dice = dice;
        this.paths = new RandomPaths(dice, data, Set.of());
        this.spelling = spelling;
        where = Pattern.values("x", List.of(node(), node())).and(pattern(3));
    }

    /** The inside of the WHERE clause. */
    public String text() {
        return where.text();
    }

    /** The naive answer for the three variables; empty if it is too large for a quick test. */
    public Optional<List<List<String>>> expected(Collection<Statement> graph) {
        return new PatternQuestion(new Select(where).project(VARIABLES), Definitions.NONE).expected(graph);
    }

    private Pattern pattern(int depth) {
        if (depth == 0) {
            Pattern leaf = new PathPattern(end("x", "x", "x", "y"), paths.path(dice.below(2)), end("x", "y", "y", "z"))
                    .counted();
            return leaf.spelt(spelling.apply(leaf.text()));
        }
        Pattern left = pattern(dice.below(depth));
        Pattern right = pattern(dice.below(depth));
        Pattern combined = switch (dice.below(8)) {
            case 0 -> left.union(right);
            case 1, 2 -> left.optional(right);
            case 3 -> left.minus(right);
            case 4 -> left.exists(dice.oneIn(2), pattern(0));
            case 5 -> excluding(left.and(right), dice.pick(VARIABLES), node());
            default -> left.and(right);
        };
        return combined.braced();
    }

    private static Pattern excluding(Pattern pattern, String variable, Value term) {
        return pattern.filter(Expression.variable(variable)
                .sameTerm(Expression.constant(term))
                .not());
    }

    private End end(String... variables) {
        return dice.oneIn(3) ? End.constant(node()) : End.variable(dice.oneOf(variables));
    }

    private Value node() {
        return Terms.iri(dice.oneOf("a", "b", "c", "d"));
    }
}

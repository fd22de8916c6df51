package io.github.rdf4jepp.naive;

import static io.github.rdf4jepp.naive.Expression.constant;

import io.github.rdf4jepp.naive.NaivePath.Check;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Random tests of the form {@code T(expression)}. */
record RandomChecks(Dice dice, RandomData data) {
    /** The variable that a test may read from outside the path. */
    static final String OUTER = "min";

    Check<Statement> check(boolean readsOuter) {
        Expression expression = expression(dice.below(3), readsOuter);
        return new Check<>(
                dice.oneOf("T(", "T(", "t(") + expression.text() + ")",
                List.of(),
                evaluator -> triple -> expression.accepts(evaluator.at(triple)));
    }

    private Expression expression(int depth, boolean readsOuter) {
        if (depth == 0 || dice.oneIn(2)) {
            return atom(readsOuter);
        }
        Expression left = expression(depth - 1, readsOuter);
        if (dice.oneIn(3)) {
            return left.not();
        }
        Expression right = expression(depth - 1, readsOuter);
        return dice.oneIn(2) ? left.and(right) : left.or(right);
    }

    private Expression atom(boolean readsOuter) {
        Expression object = at(Position.OBJECT);
        if (readsOuter && dice.oneIn(2)) {
            Expression outer = Expression.variable(OUTER);
            return dice.oneIn(2) ? object.greaterThan(outer) : object.unequalTo(outer);
        }
        Position position = dice.oneOf(Position.values());
        Value term = position == Position.PREDICATE ? data.predicate() : data.constant();
        Value number = data.number();
        return switch (dice.below(9)) {
            case 0, 1 -> object.greaterThan(constant(number));
            case 2 -> at(position).equalTo(constant(term));
            case 3, 4 -> at(position).unequalTo(constant(term));
            case 5 -> at(Position.SUBJECT).unequalTo(object);
            case 6 -> object.isIri();
            case 7 -> exists(position, data.predicate());
            default -> Expression.TRUE;
        };
    }

    private static Expression at(Position position) {
        return new Expression(position.toString(), solution -> solution.get(position.toString()));
    }

    private static Expression exists(Position position, IRI predicate) {
        return Expression.exists(
                true,
                Pattern.triple(End.variable(position.toString()), End.constant(predicate), End.variable("any"))
                        .spelt(position + " " + Terms.print(predicate) + " []"));
    }
}

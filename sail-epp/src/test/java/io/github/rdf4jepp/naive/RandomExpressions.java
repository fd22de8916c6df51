package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.NaivePath.Check;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Random tests of the form {@code T(expression)}, judged in SPARQL's logic of three values. */
record RandomExpressions(Dice dice, RandomData data) {
    /** The variable that a test may read from outside the path. */
    static final String OUTER = "min";

    /** In this order, "and" is the lesser of two values, "or" the greater, and "not" the mirror image. */
    private enum Truth {
        FALSE,
        ERROR,
        TRUE;

        static Truth of(boolean value) {
            return value ? TRUE : FALSE;
        }
    }

    private record Expression(String text, BiFunction<PathEvaluator, Statement, Truth> meaning) {}

    Check<Statement> check(boolean readsOuter) {
        Expression expression = expression(dice.below(3), readsOuter);
        return new Check<>(
                dice.oneOf("T(", "T(", "t(") + expression.text + ")",
                List.of(),
                evaluator -> triple -> expression.meaning.apply(evaluator, triple) == Truth.TRUE);
    }

    private Expression expression(int depth, boolean readsOuter) {
        if (depth == 0 || dice.oneIn(2)) {
            return atom(readsOuter);
        }
        Expression left = expression(depth - 1, readsOuter);
        if (dice.oneIn(3)) {
            return new Expression(
                    "!(" + left.text + ")",
                    (evaluator, triple) -> Truth.values()[
                            2 - left.meaning.apply(evaluator, triple).ordinal()]);
        }
        Expression right = expression(depth - 1, readsOuter);
        boolean both = dice.oneIn(2);
        return new Expression("(" + left.text + (both ? " && " : " || ") + right.text + ")", (evaluator, triple) -> {
            Truth first = left.meaning.apply(evaluator, triple);
            Truth second = right.meaning.apply(evaluator, triple);
            return first.compareTo(second) < 0 == both ? first : second;
        });
    }

    private Expression atom(boolean readsOuter) {
        if (readsOuter && dice.oneIn(2)) {
            return dice.oneIn(2)
                    ? new Expression("_o > ?" + OUTER, (in, triple) -> greater(triple.getObject(), in.valueOf(OUTER)))
                    : new Expression(
                            "_o != ?" + OUTER,
                            (in, triple) -> Truth.of(!triple.getObject().equals(in.valueOf(OUTER))));
        }
        Position position = dice.oneOf(Position.values());
        Value term = position == Position.PREDICATE ? data.predicate() : data.constant();
        Value number = data.number();
        return switch (dice.below(9)) {
            case 0, 1 ->
                new Expression("_o > " + Terms.print(number), (in, triple) -> greater(triple.getObject(), number));
            case 2 ->
                new Expression(
                        position + " = " + Terms.print(term),
                        (in, triple) -> Truth.of(term.equals(position.of(triple))));
            case 3, 4 ->
                new Expression(
                        position + " != " + Terms.print(term),
                        (in, triple) -> Truth.of(!term.equals(position.of(triple))));
            case 5 ->
                new Expression(
                        "_s != _o",
                        (in, triple) -> Truth.of(!triple.getSubject().equals(triple.getObject())));
            case 6 ->
                new Expression(
                        "isIRI(_o)", (in, triple) -> Truth.of(triple.getObject().isIRI()));
            case 7 -> exists(position, data.predicate());
            default -> new Expression("true", (in, triple) -> Truth.TRUE);
        };
    }

    private static Expression exists(Position position, IRI predicate) {
        return new Expression(
                "EXISTS { " + position + " " + Terms.print(predicate) + " [] }",
                (in, triple) -> Truth.of(in.hasTriple(position.of(triple), predicate)));
    }

    private static Truth greater(Value left, Value right) {
        return left instanceof Literal first && right instanceof Literal second
                ? Truth.of(first.intValue() > second.intValue())
                : Truth.ERROR;
    }
}

package io.github.rdf4jepp.naive;

import java.util.List;
import java.util.function.Supplier;

/**
 * Random expressions.
 *
 * @param leaves gives what an expression reads: a variable or an aggregate
 * @param probes gives the conditions that need to know their place, {@code BOUND} and {@code EXISTS}
 */
record RandomExpressions(Dice dice, RandomData data, Supplier<Expression> leaves, Supplier<Expression> probes) {

    Expression condition(int depth) {
        if (depth <= 0) {
            return dice.oneIn(3) ? probes.get() : comparison(leaves.get());
        }
        return switch (dice.below(10)) {
            case 0, 1, 2 -> condition(depth - 1).or(condition(depth - 1));
            case 3, 4 -> condition(depth - 1).and(condition(depth - 1));
            case 5, 6 -> condition(depth - 1).not();
            case 7 -> dice.oneIn(2) ? value(depth) : comparison(value(depth));
            case 8 -> leaves.get().equalTo(constant()).or(leaves.get().equalTo(constant()));
            default -> condition(0);
        };
    }

    Expression value(int depth) {
        if (depth <= 0) {
            return dice.oneIn(30) ? Expression.ERROR : dice.oneIn(4) ? constant() : leaves.get();
        }
        return switch (dice.below(8)) {
            case 0, 1 -> Expression.coalesce(List.of(value(depth - 1), value(depth - 1)));
            case 2, 3 -> condition(depth - 1).choosing(value(depth - 1), value(depth - 1));
            case 4 -> value(depth - 1).plus(dice.oneIn(2) ? Expression.constant(Operators.integer(1)) : value(0));
            case 5 -> value(depth - 1).str();
            default -> condition(depth - 1);
        };
    }

    /** An expression that is a number more often than a term of the data is. */
    Expression number() {
        Expression leaf = leaves.get();
        Expression number = Expression.constant(data.number());
        return switch (dice.below(3)) {
            case 0 -> leaf.isLiteral().choosing(leaf, number);
            case 1 -> Expression.coalesce(List.of(leaf.plus(number), number));
            default -> condition(0).choosing(number, Expression.constant(data.number()));
        };
    }

    private Expression comparison(Expression left) {
        Expression right = dice.oneIn(3) ? value(0) : constant();
        return switch (dice.below(12)) {
            case 0, 1, 2 -> left.equalTo(right);
            case 3, 4 -> left.unequalTo(right);
            case 5 -> left.sameTerm(right);
            case 6, 7 -> left.in(!dice.oneIn(4), dice.several(4, () -> dice.oneIn(6) ? value(0) : constant()));
            case 8 -> left.lessThan(dice.oneIn(4) ? right : Expression.constant(data.number()));
            case 9 -> left.greaterThan(dice.oneIn(4) ? right : Expression.constant(data.number()));
            case 10 -> left.equalTo(dice.oneIn(2) ? leaves.get() : Expression.constant(data.number()));
            default -> dice.oneIn(3) ? left.isLiteral() : left.isIri();
        };
    }

    private Expression constant() {
        return Expression.constant(data.constant());
    }
}

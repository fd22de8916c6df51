package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.Arithmetic;
import io.github.rdf4jepp.internal.value.Duration;
import io.github.rdf4jepp.internal.value.Temporal;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.jspecify.annotations.Nullable;

/** {@code +}, {@code -}, {@code *} and {@code /}. What does not fit primitives goes to {@link Arithmetic} and {@link Temporal}. */
final class Calculation extends Evaluator {
    private final MathOp operator;
    private final Evaluator left;
    private final Evaluator right;

    /** What is added to a date or time, if the right side is a constant duration. */
    private final @Nullable Duration step;

    Calculation(Workspace space, MathOp operator, Evaluator left, Evaluator right) {
        super(space);
        this.operator = operator;
        this.left = left;
        this.right = right;
        Duration duration = right instanceof Constant constant && constant.term instanceof Literal literal
                ? Duration.of(literal)
                : null;
        this.step = duration == null || operator == MathOp.MULTIPLY || operator == MathOp.DIVIDE
                ? null
                : operator == MathOp.PLUS
                        ? duration
                        : new Duration(
                                duration.type(),
                                -duration.months(),
                                duration.seconds().negate());
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector ones = left.values(selected, count);
        ValueVector others = right.values(selected, count);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int tag = ones.tags[row];
            int otherTag = others.tags[row];
            if (!Tags.isExact(tag)
                    || !Tags.isExact(otherTag)
                    || !calculateExactly(tag, ones.numbers[row], otherTag, others.numbers[row], result, row)) {
                calculate(ones, others, result, row);
            }
        }
        return result;
    }

    /** Tells whether the result fits. */
    private boolean calculateExactly(int tag, long one, int otherTag, long other, ValueVector result, int row) {
        int scale;
        long digits;
        if (operator == MathOp.MULTIPLY) {
            scale = Tags.detail(tag) + Tags.detail(otherTag);
            digits = Digits.product(one, other);
        } else if (operator == MathOp.DIVIDE) {
            return divideExactly(Tags.detail(tag) - Tags.detail(otherTag), one, other, result, row);
        } else {
            scale = Math.max(Tags.detail(tag), Tags.detail(otherTag));
            digits = Digits.sum(
                    Digits.shifted(one, scale - Tags.detail(tag)),
                    Digits.shifted(operator == MathOp.PLUS ? other : -other, scale - Tags.detail(otherTag)));
        }
        boolean areIntegers = Tags.kind(tag) == Tags.INTEGER && Tags.kind(otherTag) == Tags.INTEGER;
        result.set(row, areIntegers ? ValueVector.INTEGER : ValueVector.decimal(scale), digits);
        return digits != Digits.OVERFLOW && scale <= Tags.MOST_SCALE;
    }

    /** Takes the fewest further places with which the quotient ends, and tells whether it did end. */
    private static boolean divideExactly(int scale, long dividend, long divisor, ValueVector result, int row) {
        if (divisor == 0) {
            result.setError(row);
            return true;
        }
        // No quotient needs more further places than the divisor has factors 2 or 5.
        int twos = Long.numberOfTrailingZeros(divisor);
        int fives = 0;
        for (long rest = divisor; rest % 5 == 0; rest /= 5) {
            fives++;
        }
        int most = Math.min(Tags.MOST_SCALE, Math.max(scale + Math.max(twos, fives), 0));
        int places = Math.max(scale, 0);
        for (long digits = Digits.shifted(dividend, places - scale);
                digits != Digits.OVERFLOW && places <= most;
                digits = Digits.shifted(digits, 1), places++) {
            if (digits % divisor == 0) {
                result.set(row, ValueVector.decimal(places), digits / divisor);
                return true;
            }
        }
        return false;
    }

    private void calculate(ValueVector ones, ValueVector others, ValueVector result, int row) {
        int tag = ones.tags[row];
        int otherTag = others.tags[row];
        if (Tags.isNumber(tag)
                && Tags.isNumber(otherTag)
                && Math.max(Tags.kind(tag), Tags.kind(otherTag)) == Tags.DOUBLE) {
            double value = apply(Tags.doubleOf(tag, ones.numbers[row]), Tags.doubleOf(otherTag, others.numbers[row]));
            result.setFloating(row, ValueVector.DOUBLE, value);
        } else if (Tags.kind(tag) < Tags.INTEGER || Tags.kind(otherTag) < Tags.INTEGER) {
            result.setError(row);
        } else if (step != null && Tags.kind(tag) == Tags.TIME) {
            result.setTime(row, Temporal.add(Tags.timeOf(tag, ones.numbers[row]), step));
        } else {
            space.guard.check();
            Number one = ones.number(row);
            Number other = one == null ? null : others.number(row);
            if (one != null && other != null) {
                result.setNumber(row, Arithmetic.apply(operator, one, other));
            } else if (operator == MathOp.MINUS && Tags.kind(tag) == Tags.TIME && Tags.kind(otherTag) == Tags.TIME) {
                Duration between = Temporal.subtract(
                        Tags.timeOf(tag, ones.numbers[row]), Tags.timeOf(otherTag, others.numbers[row]));
                result.setTerm(row, between == null ? null : between.literal());
            } else {
                result.setTerm(row, Arithmetic.apply(operator, ones.term(row), others.term(row)));
            }
        }
    }

    private double apply(double one, double other) {
        return switch (operator) {
            case PLUS -> one + other;
            case MINUS -> one - other;
            case MULTIPLY -> one * other;
            case DIVIDE -> one / other;
        };
    }
}

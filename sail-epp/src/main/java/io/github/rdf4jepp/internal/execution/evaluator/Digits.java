package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;

/** Arithmetic on the digits of integers and decimals, for as long as they fit a long. */
public final class Digits {
    /** In place of a result that does not fit. As an operand it gives itself. */
    public static final long OVERFLOW = Long.MIN_VALUE;

    private Digits() {}

    /** The digits with up to {@link Tags#MOST_SCALE} zeros appended. */
    public static long shifted(long digits, int zeros) {
        return zeros == 0 ? digits : product(digits, Tags.powerOfTen(zeros));
    }

    /** The sum. */
    public static long sum(long one, long other) {
        long sum = one + other;
        return ((one ^ sum) & (other ^ sum)) < 0 || one == OVERFLOW || other == OVERFLOW ? OVERFLOW : sum;
    }

    /** The product. */
    public static long product(long one, long other) {
        long product = one * other;
        return Math.multiplyHigh(one, other) != product >> (Long.SIZE - 1) || one == OVERFLOW || other == OVERFLOW
                ? OVERFLOW
                : product;
    }
}

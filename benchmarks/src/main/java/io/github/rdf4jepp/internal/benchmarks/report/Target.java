package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import java.util.Locale;

/** A bound on a ratio. */
public record Target(Sense sense, double bound) {
    /** Which side of the bound is good. */
    public enum Sense {
        AT_LEAST,
        OVER,
        AT_MOST
    }

    public static Target atLeast(double bound) {
        return new Target(Sense.AT_LEAST, bound);
    }

    public static Target over(double bound) {
        return new Target(Sense.OVER, bound);
    }

    public static Target atMost(double bound) {
        return new Target(Sense.AT_MOST, bound);
    }

    boolean isMetBy(double ratio) {
        return switch (sense) {
            case AT_LEAST -> ratio >= bound;
            case OVER -> ratio > bound;
            case AT_MOST -> ratio <= bound;
        };
    }

    @Override
    public String toString() {
        return sense.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + Outcome.threeDigits(bound);
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The result of one measurement.
 *
 * @param value milliseconds or bytes; for a time-out, the limit
 * @param failure why there is no value
 */
public record Outcome(
        Kind kind,
        double value,
        @Nullable Answer answer,
        @Nullable String failure) implements Serializable {
    /** What the value is. */
    public enum Kind {
        MILLISECONDS,
        BYTES,
        TIMED_OUT,
        LEFT_OUT,
        FAILED
    }

    public static Outcome time(double milliseconds, @Nullable Answer answer) {
        return new Outcome(Kind.MILLISECONDS, milliseconds, answer, null);
    }

    public static Outcome bytes(double bytes) {
        return new Outcome(Kind.BYTES, bytes, null, null);
    }

    public static Outcome timedOut(int limitSeconds) {
        return new Outcome(Kind.TIMED_OUT, limitSeconds * 1000.0, null, null);
    }

    /** Of a query that turned out not to belong in its suite. */
    public static Outcome leftOut() {
        return new Outcome(Kind.LEFT_OUT, Double.NaN, null, null);
    }

    public static Outcome failed(String failure) {
        return new Outcome(Kind.FAILED, Double.NaN, null, failure);
    }

    /** This outcome of an operation that has no rows to check. */
    public Outcome withoutAnswer() {
        return new Outcome(kind, value, null, failure);
    }

    /** Whether the engine got to the end. */
    public boolean finished() {
        return kind == Kind.MILLISECONDS || kind == Kind.BYTES;
    }

    /** The value with its unit, to three digits. */
    @Override
    public String toString() {
        return switch (kind) {
            case MILLISECONDS -> threeDigits(value) + " ms";
            case BYTES -> threeDigits(value / 1e6) + " MB";
            case TIMED_OUT -> "over " + threeDigits(value / 1000) + " s";
            case LEFT_OUT -> "left out";
            case FAILED -> "failed";
        };
    }

    /** A number rounded to three significant digits, with no exponent. */
    public static String threeDigits(double number) {
        if (!Double.isFinite(number)) {
            return String.valueOf(number);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}

package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How often a path repeats.
 *
 * @param lower the fewest repetitions
 * @param limit the most, or null for no limit
 */
public record Bounds(int lower, @Nullable Integer limit) implements Serializable {
    public static final Bounds OPTIONAL = between(0, 1);
    public static final Bounds STAR = atLeast(0);
    public static final Bounds PLUS = atLeast(1);

    /** From {@code lower} to {@code upper} times. */
    public static Bounds between(int lower, int upper) {
        return new Bounds(lower, upper);
    }

    /** {@code lower} times or more. */
    public static Bounds atLeast(int lower) {
        return new Bounds(lower, null);
    }

    /** The most repetitions, if there is a limit. */
    public OptionalInt upper() {
        return limit == null ? OptionalInt.empty() : OptionalInt.of(limit);
    }

    /** Whether this is {@code *} or {@code +}. */
    public boolean isClosure() {
        return limit == null && lower <= 1;
    }

    /** How many copies of the body it takes to write the repetition out. */
    public int copies() {
        return Math.max(1, upper().orElse(lower));
    }
}

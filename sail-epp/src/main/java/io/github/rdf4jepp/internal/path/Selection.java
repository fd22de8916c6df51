package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Which of the walks between two ends are wanted.
 *
 * @param count the k of {@code SHORTEST k}; 1 for the other selectors
 * @param max the most crossings on a walk, or null for no limit
 */
public record Selection(
        Selector selector, int count, Mode mode, @Nullable Integer max) implements Serializable {
    /** How many are taken, in the order of cost and then length. */
    public enum Selector {
        /** The first few. */
        SHORTEST,
        /** All that tie for first. */
        ALL_SHORTEST,
        /** Every one. */
        ALL
    }

    /** What a walk may not repeat. */
    public enum Mode {
        /** It may repeat anything. */
        ANY,
        /** A triple. */
        TRAIL,
        /** A term. */
        ACYCLIC,
        /** A term, except that the last may be the first. */
        SIMPLE
    }

    /** Whether two ends get at most one walk. */
    public boolean isSingle() {
        return selector == Selector.SHORTEST && count == 1;
    }

    /** Whether nothing keeps the path from having endlessly many such walks on a finite graph. */
    public boolean isEndlessFor(Path path, Grammar grammar) {
        return selector == Selector.ALL && mode == Mode.ANY && max == null && new Lengths(grammar).areUnbounded(path);
    }

    /** The words that stand before the braces. */
    public String keywords() {
        return selector.name().replace('_', ' ')
                + (count == 1 ? "" : " " + count)
                + (mode == Mode.ANY ? "" : " " + mode);
    }
}

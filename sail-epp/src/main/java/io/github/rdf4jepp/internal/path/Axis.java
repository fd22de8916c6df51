package io.github.rdf4jepp.internal.path;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The axes of nSPARQL, each a choice of positions for a step and its label. */
public enum Axis {
    NEXT(Position.SUBJECT, Position.OBJECT, Position.PREDICATE),
    EDGE(Position.SUBJECT, Position.PREDICATE, Position.OBJECT),
    NODE(Position.PREDICATE, Position.OBJECT, Position.SUBJECT),
    SELF(Position.SUBJECT, Position.SUBJECT, Position.SUBJECT);

    private final Position from;
    private final Position to;
    private final Position label;

    Axis(Position from, Position to, Position label) {
        this.from = from;
        this.to = to;
        this.label = label;
    }

    /** The axis with this name in any letter case, if there is one. */
    public static @Nullable Axis named(String word) {
        for (Axis axis : values()) {
            if (axis.name().equalsIgnoreCase(word)) {
                return axis;
            }
        }
        return null;
    }

    /** How queries write it. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Where its label stands. */
    public Position label() {
        return label;
    }

    /** The step along this axis over the triples that pass the test. */
    public Path step(TripleTest test) {
        return this == SELF ? new Path.Self(test) : new Path.Step(from, test, to);
    }
}

package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.List;

/** A path, which denotes a bag of (start, end) pairs. {@code docs/language.md} defines each form. */
public sealed interface Path extends Serializable {
    /** The paths directly below this one, those in tests aside. */
    default List<Path> operands() {
        return List.of();
    }

    /** {@code A test B}: one pair for each triple that passes the test. */
    record Step(Position from, TripleTest test, Position to) implements Path {
        /** The step from subject to object. */
        public static Step forward(TripleTest test) {
            return new Step(Position.SUBJECT, test, Position.OBJECT);
        }
    }

    /** {@code self}: a term with itself, if the test holds with that term as the subject. */
    record Self(TripleTest test) implements Path {}

    /** {@code ^e}. */
    record Inverse(Path body) implements Path {
        @Override
        public List<Path> operands() {
            return List.of(body);
        }
    }

    /** {@code e/f/…}. */
    record Sequence(List<Path> operands) implements Path {}

    /** {@code e|f|…}. */
    record Alternative(List<Path> operands) implements Path {}

    /** {@code e&f}. */
    record Intersection(Path left, Path right) implements Path {
        @Override
        public List<Path> operands() {
            return List.of(left, right);
        }
    }

    /** {@code e~f}. */
    record Difference(Path left, Path right) implements Path {
        @Override
        public List<Path> operands() {
            return List.of(left, right);
        }
    }

    /**
     * A repetition.
     *
     * @param countsWalks true for <code>e{{l,h}}</code>; false where a pair counts once, as in {@code e*}
     */
    record Repeat(Path body, Bounds bounds, boolean countsWalks) implements Path {
        @Override
        public List<Path> operands() {
            return List.of(body);
        }
    }

    /** {@code @name}: the least set that satisfies the definition in a {@link Grammar}. */
    record Reference(String name) implements Path {}
}

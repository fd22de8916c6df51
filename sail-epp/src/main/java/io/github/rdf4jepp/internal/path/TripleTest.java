package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;

/** What a step asks of one triple. */
public sealed interface TripleTest extends Serializable {
    /** Passes every triple. */
    TripleTest ANY = new Any();

    /** The tests directly below this one. */
    default List<TripleTest> operands() {
        return List.of();
    }

    /** Passes every triple: {@code !()}, or an axis with no label. */
    record Any() implements TripleTest {}

    /** {@code STATED}: the triple is stored, not just concluded. */
    record Stated() implements TripleTest {}

    /** The term at a position is this one: an IRI as a step, or an axis label. */
    record Is(Position position, Value term) implements TripleTest {}

    /** The term at a position is the value of a path variable. */
    record Variable(Position position, String name) implements TripleTest {}

    /** {@code !t}. */
    record Not(TripleTest test) implements TripleTest {
        @Override
        public List<TripleTest> operands() {
            return List.of(test);
        }
    }

    /** {@code t && u && …}. */
    record AllOf(List<TripleTest> operands) implements TripleTest {}

    /** {@code t || u || …}. */
    record AnyOf(List<TripleTest> operands) implements TripleTest {}

    /** {@code TP(position, path)}: the path leads somewhere from the term at the position. */
    record Reaches(Position position, Path path) implements TripleTest {}

    /** A test written in SPARQL, which the engine hands back to its caller to judge. */
    sealed interface Embedded extends TripleTest {
        /** The positions that the verdict depends on. */
        Set<Position> positions();

        /** The named paths that the SPARQL text uses. */
        Set<String> references();
    }

    /**
     * {@code T(expression)}.
     *
     * @param expression as the user wrote it
     * @param variables those outside {@code EXISTS}, which something must bind
     */
    record Condition(String expression, Set<Position> positions, Set<String> variables, Set<String> references)
            implements Embedded {}

    /**
     * The axis label {@code [?variable : pattern]}.
     *
     * @param pattern as the user wrote it, with its braces
     * @param exported whether the variable is also a path variable
     */
    record Constraint(Position position, String variable, String pattern, boolean exported, Set<String> references)
            implements Embedded {
        @Override
        public Set<Position> positions() {
            return Set.of(position);
        }
    }
}

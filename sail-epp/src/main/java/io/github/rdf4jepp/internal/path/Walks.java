package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code SHORTEST} or {@code ALL} says around its path pattern. {@code docs/walks.md} defines each part.
 *
 * @param length the variable of {@code LENGTH}, if any
 * @param number the variable of {@code WALK}, if any
 * @param steps the four variables of {@code STEPS}, or none
 * @param nodes the two variables of {@code NODES}, or none
 */
public record Walks(
        Selection selection,
        @Nullable Cost cost,
        @Nullable String length,
        @Nullable String number,
        List<String> steps,
        List<String> nodes)
        implements Serializable {

    /**
     * {@code COST ?total BY ?one { … }}.
     *
     * @param group the group as the pattern of an {@code EXISTS}, so that it is parsed and scoped as a test is
     */
    public record Cost(String total, String one, TripleTest.Condition group) implements Serializable {}

    /** The variable for a walk's whole cost, if there is one. */
    public @Nullable String total() {
        return cost == null ? null : cost.total;
    }

    /** All the variables that the clauses bind. */
    public List<String> variables() {
        Stream<String> ofWalk = Stream.of(total(), length, number).filter(Objects::nonNull);
        return Stream.concat(ofWalk, Stream.concat(steps.stream(), nodes.stream()))
                .toList();
    }
}

package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the SPARQL of an embedded test uses. */
final class TestMentions {
    final Set<Position> positions = EnumSet.noneOf(Position.class);
    final Set<String> outsideGroups = new LinkedHashSet<>();
    final int depth;
    final boolean allowsPositions;

    /** Makes the test from what its SPARQL turned out to hold. */
    interface Maker<T> {
        T make(TestMentions mentions, String text, Set<String> references);
    }

    TestMentions(int depth, boolean allowsPositions) {
        this.depth = depth;
        this.allowsPositions = allowsPositions;
    }

    /** The group of a {@code COST}. Its text is no expression, so it equals none of the path's own tests. */
    TripleTest.Condition cost(String group, Set<String> references) {
        return new TripleTest.Condition(group, Set.copyOf(positions), Set.of(), references);
    }

    TripleTest condition(String parenthesized, Set<String> references) {
        return new TripleTest.Condition(
                parenthesized.substring(1, parenthesized.length() - 1),
                Set.copyOf(positions),
                Collections.unmodifiableSet(outsideGroups),
                references);
    }
}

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

    TestMentions(int depth, boolean allowsPositions) {
        this.depth = depth;
        this.allowsPositions = allowsPositions;
    }

    TripleTest condition(String parenthesized, Set<String> references) {
        return new TripleTest.Condition(
                parenthesized.substring(1, parenthesized.length() - 1),
                Set.copyOf(positions),
                Collections.unmodifiableSet(outsideGroups),
                references);
    }
}

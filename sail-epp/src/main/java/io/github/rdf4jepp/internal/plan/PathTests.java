package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Map;

/**
 * The SPARQL in one path's tests. It has slots of its own, which the engine's caller fills for each triple.
 *
 * @param positions the slot of each position, by its ordinal
 * @param inputs for each slot that takes a value from the path's row, the slot there
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record PathTests(
        Slots slots, Map<TripleTest.Embedded, Expression> conditions, int[] positions, Map<Integer, Integer> inputs) {
    static final PathTests NONE = new PathTests(new Slots(), Map.of(), new int[0], Map.of());
}

package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SPARQL in one path's tests and cost. It has slots of its own, which the engine's caller fills for each triple.
 *
 * @param positions the slot of each position, by its ordinal
 * @param inputs for each slot that takes a value from the path's row, the slot there
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record PathTests(
        Slots slots,
        Map<TripleTest.Embedded, Expression> conditions,
        @Nullable CostGroup cost,
        int[] positions,
        Map<Integer, Integer> inputs) {
    static final PathTests NONE = new PathTests(new Slots(), Map.of(), null, new int[0], Map.of());

    boolean usesWeb() {
        return (cost != null && cost.pattern().shape().is(Shape.Trait.WEB))
                || conditions.values().stream().anyMatch(test -> test.shape().is(Shape.Trait.WEB));
    }

    boolean areShareable() {
        return (cost == null || cost.pattern().shape().isShareable())
                && conditions.values().stream().allMatch(test -> test.shape().isShareable());
    }
}

package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PatternPlanner;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.plan.CostGroup;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.SubPattern;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The plans for the group of {@code COST}: one for each set of the variables that it takes from outside. Any thread may ask. */
public final class CostPlan {
    final CostGroup group;
    final Variant usual;
    private final PatternPlanner planner;
    private final Map<SlotSet, Variant> variants = new ConcurrentHashMap<>(2);

    /**
     * One reading of the group.
     *
     * @param value the slot of the variable after {@code BY}
     */
    record Variant(SlotSet bound, SubPattern.Instance instance, int value, PhysicalPlan plan) {}

    CostPlan(CostGroup group, Execution execution, PatternPlanner planner) {
        int[] linked = group.pattern().linkedSlots();
        this.group = group;
        this.planner = planner;
        this.usual = variant(
                SlotSet.of(linked).minus(SlotSet.of(group.value() < 0 ? Slots.NONE : linked[group.value()])),
                execution);
    }

    Variant variant(SlotSet bound, Execution execution) {
        Variant known = variants.get(bound);
        if (known == null) {
            SubPattern.Instance instance = group.pattern().read(link -> bound.has(link.slot()), null);
            int value = group.value() < 0 ? Slots.NONE : instance.places()[group.value()];
            Frame frame = new Frame(execution, instance.slots());
            known = new Variant(
                    bound, instance, value, planner.plan(frame, instance.root(), SlotSet.EMPTY, SlotSet.of(value)));
            variants.putIfAbsent(bound, known);
        }
        return known;
    }
}

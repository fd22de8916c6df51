package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.execution.join.Repeat;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.ArrayList;
import java.util.List;

/** Collects the steps of a pipeline. */
final class Steps {
    private final List<Pipeline.Step> steps = new ArrayList<>();
    private boolean readsAhead;

    /**
     * Adds a step.
     *
     * @param mustSeeEachRow whether equal rows must come one by one, and not as one with a count
     * @param isRemote whether it gains by hearing of its rows before their turn
     */
    void add(PhysicalPlan plan, SlotSet carried, boolean mustSeeEachRow, boolean isRemote) {
        if (!steps.isEmpty() && (mustSeeEachRow || isRemote)) {
            SlotSet before = steps.get(steps.size() - 1).carried();
            PhysicalPlan earlier = new Pipeline.Plan(List.copyOf(steps), readsAhead);
            steps.clear();
            steps.add(new Pipeline.Step(mustSeeEachRow ? new Repeat.Plan(earlier) : earlier, before, false));
            readsAhead = isRemote;
        }
        steps.add(new Pipeline.Step(plan, carried, false));
    }

    void mergeRunsOfLast() {
        Pipeline.Step last = steps.remove(steps.size() - 1);
        steps.add(new Pipeline.Step(last.plan(), last.carried(), true));
    }

    PhysicalPlan plan() {
        return steps.size() == 1 ? steps.get(0).plan() : new Pipeline.Plan(List.copyOf(steps), readsAhead);
    }
}

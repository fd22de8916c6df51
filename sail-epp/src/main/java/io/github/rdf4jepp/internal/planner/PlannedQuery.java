package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import java.util.List;
import java.util.function.Predicate;

/**
 * A whole query's physical plan.
 *
 * @param assumptions what must hold of a run's data and parameters for the plan to be right and good
 */
public record PlannedQuery(PhysicalPlan plan, List<Predicate<Frame>> assumptions) {
    /** Whether the plan suits a run with this frame. */
    public boolean suits(Frame frame) {
        for (Predicate<Frame> assumption : assumptions) {
            if (!assumption.test(frame)) {
                return false;
            }
        }
        return true;
    }
}

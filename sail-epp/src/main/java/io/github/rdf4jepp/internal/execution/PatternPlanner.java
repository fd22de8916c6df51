package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Plans a pattern that has slots of its own. The frame only supplies the estimates. */
public interface PatternPlanner {
    /**
     * A plan that gives each distinct solution at least once.
     *
     * @param known the variables that are bound whenever it is opened
     * @param wanted the variables whose values its caller reads
     */
    PhysicalPlan plan(Frame frame, Node pattern, SlotSet known, SlotSet wanted);

    /** About how much {@link Guard#work} it takes to list the pattern's solutions. */
    double cost(Frame frame, Node pattern);
}

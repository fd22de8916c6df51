package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Makes the operators for a pattern that has a frame of its own. */
public interface OperatorFactory {
    /**
     * An operator that gives each distinct solution at least once.
     *
     * @param known the variables that are bound whenever it is opened
     * @param wanted the variables whose values its caller reads
     */
    Operator operator(Frame frame, Node pattern, SlotSet known, SlotSet wanted);

    /** About how much {@link Guard#work} it takes to list the pattern's solutions. */
    double cost(Frame frame, Node pattern);
}

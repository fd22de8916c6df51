package io.github.rdf4jepp.internal.execution;

/**
 * How a part of a query runs. It never changes, and holds nothing of a run: no ids, no graph and no memory. So each run,
 * and each thread of a run, makes its own operators from the one plan.
 */
public interface PhysicalPlan {
    /** A new operator, which finds its constants and parameters in the frame. */
    Operator operator(Frame frame);
}

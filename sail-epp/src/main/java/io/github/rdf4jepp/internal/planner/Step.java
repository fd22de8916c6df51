package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.function.Supplier;

/**
 * One operator of a pipeline, before it is made.
 *
 * @param shape that of its stages together
 * @param outputs the slots that it or an earlier step may bind, and that something reads later
 * @param followsRows whether the step before it is asked for its rows one by one
 * @param mergesRuns whether rows that follow each other often differ only in what is no longer read
 */
record Step(Supplier<Operator> maker, Shape shape, SlotSet outputs, boolean followsRows, boolean mergesRuns) {
    Step merging() {
        return new Step(maker, shape, outputs, followsRows, true);
    }
}

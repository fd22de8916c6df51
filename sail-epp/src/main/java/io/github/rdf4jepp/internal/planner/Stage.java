package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.scan.PathScan;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One step of a pipeline, before its plan is made.
 *
 * @param binds the slots that it may bind, less those that are certain before it
 * @param origin for a path that is searched from one bound end, that end; else {@link Slots#NONE}
 */
record Stage(Shape shape, SlotSet binds, int origin, Demand.Mode mode, Maker maker) {
    /** Makes its plan. */
    interface Maker {
        /** The context is given to a path whose origin nothing reads later: see {@link PathScan}. */
        PhysicalPlan make(Demand demand, @Nullable SlotSet context);
    }

    boolean ignoresRepeats() {
        return mode == Demand.Mode.SET;
    }

    Stage madeBy(Maker other) {
        return new Stage(shape, binds, origin, mode, other);
    }
}

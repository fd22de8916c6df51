package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * What is asked of a node's rows.
 *
 * @param live the slots that something reads
 */
record Demand(SlotSet live, Mode mode) {
    /** How the rows are consumed. */
    enum Mode {
        /** One by one, perhaps only the first few. */
        ROWS,
        /** To the end, so that equal rows may as well be counted. */
        TOTALS,
        /** With no regard to repeats. */
        SET
    }

    Demand with(SlotSet more) {
        return new Demand(live.plus(more), mode);
    }

    boolean ignoresRepeats() {
        return mode == Mode.SET;
    }
}

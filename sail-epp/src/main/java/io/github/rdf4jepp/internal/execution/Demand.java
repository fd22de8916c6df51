package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * What is asked of a node's rows.
 *
 * @param live the slots that something reads
 */
public record Demand(SlotSet live, Mode mode, Pace pace) {
    /** How the rows are consumed. */
    public enum Mode {
        /** One by one, perhaps only the first few. */
        ROWS,
        /** To the end, so that equal rows may as well be counted. */
        TOTALS,
        /** With no regard to repeats. */
        SET
    }

    /** The same of other slots. */
    public Demand of(SlotSet slots) {
        return new Demand(slots, mode, pace);
    }

    /** The same of further slots. */
    public Demand with(SlotSet more) {
        return of(live.plus(more));
    }

    /** Whether equal rows may come any number of times but none. */
    public boolean ignoresRepeats() {
        return mode == Mode.SET;
    }
}

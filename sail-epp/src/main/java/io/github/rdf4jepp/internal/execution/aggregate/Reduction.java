package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** {@code REDUCED}: drops a row that repeats the one before it, and counts each other once. */
public final class Reduction extends Relay {
    private final Watch columns;

    /** Rows are compared by the columns. */
    public Reduction(Frame frame, Operator input, SlotSet columns) {
        super(frame, input);
        this.columns = new Watch(frame, columns);
    }

    @Override
    public void open() {
        columns.reset();
        input.open();
    }

    @Override
    public boolean next() {
        while (input.next()) {
            if (columns.hasChanged()) {
                return true;
            }
        }
        return false;
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** {@code DISTINCT}. */
public final class Deduplication extends Relay {
    private final RowSet seen;

    /** It passes the first row with each value of the columns. */
    public Deduplication(Frame frame, Operator input, SlotSet columns) {
        super(frame, input);
        this.seen = new RowSet(columns.toArray(), guard);
    }

    @Override
    public boolean next() {
        while (input.next()) {
            if (seen.add(row)) {
                return true;
            }
        }
        seen.clear();
        return false;
    }

    @Override
    public void close() {
        super.close();
        seen.clear();
    }
}

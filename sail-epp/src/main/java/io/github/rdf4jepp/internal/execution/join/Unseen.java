package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Within one run of its pipeline, passes each value of some slots once. */
public final class Unseen extends Gate {
    private final RowSet seen;

    /** The columns are all that the rest of the pipeline and its reader need. */
    public Unseen(Frame frame, SlotSet columns) {
        super(frame);
        this.seen = new RowSet(columns.toArray(), guard);
    }

    @Override
    public void restart() {
        seen.clear();
    }

    @Override
    protected boolean passes() {
        return seen.add(row);
    }

    @Override
    public boolean prepare(Batch rows) {
        return true;
    }

    @Override
    public void joinAll(Matches matches) {
        matches.addWritten(seen.addAll(matches.input(), row, matches.sources()));
        matches.next = matches.input().size;
    }
}

package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Matches;

/** Gives one row for all of its input's, where nothing reads what the input binds. */
public final class Collapse extends Gate {
    private final Operator input;
    private final boolean counts;

    /** Unless it counts them, it stops at the input's first row. */
    public Collapse(Frame frame, Operator input, boolean counts) {
        super(frame);
        this.input = input;
        this.counts = counts;
    }

    @Override
    protected boolean passes() {
        if (counts) {
            input.open();
            count = input.total();
            return count > 0;
        }
        boolean found = input.first();
        input.close();
        return found;
    }

    /** An input that takes a batch at once gives one match for each row, since nothing reads what it binds. */
    @Override
    public boolean prepare(Batch rows) {
        return input.prepare(rows);
    }

    @Override
    public void joinAll(Matches matches) {
        input.joinAll(matches);
    }

    @Override
    public void announce() {
        input.announce();
    }
}

package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.Operator;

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

    @Override
    public void announce() {
        input.announce();
    }
}

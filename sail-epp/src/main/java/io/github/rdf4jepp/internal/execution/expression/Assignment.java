package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.batch.Batch;

/** {@code BIND}. */
public final class Assignment extends Gate {
    private final int target;
    private final Formula value;

    /** If the target is bound already, the value must agree. */
    public Assignment(Frame frame, int target, Formula value) {
        super(frame);
        this.target = target;
        this.value = value;
    }

    @Override
    protected boolean passes() {
        return bind(target, value.id());
    }

    @Override
    public boolean prepare(Batch rows) {
        value.prepare(rows);
        return false;
    }

    @Override
    public void announce() {
        value.announce();
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.batch.Batch;

/** {@code FILTER}. */
public final class Sieve extends Gate {
    private final Formula condition;

    /** It passes the row if the condition holds. */
    public Sieve(Frame frame, Formula condition) {
        super(frame);
        this.condition = condition;
        this.isOnLastRow = true;
    }

    @Override
    public boolean first() {
        return condition.holds();
    }

    @Override
    protected boolean passes() {
        return condition.holds();
    }

    @Override
    public boolean prepare(Batch rows) {
        condition.prepare(rows);
        return false;
    }

    @Override
    public void announce() {
        condition.announce();
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;

/** {@code FILTER}. */
public final class Sieve extends Screen {
    private final Formula condition;

    /** It passes the row if the condition holds. */
    public Sieve(Frame frame, Formula condition) {
        super(frame);
        this.condition = condition;
    }

    @Override
    protected boolean passes() {
        return condition.holds();
    }

    @Override
    boolean judge(Batch rows, int[] passes) {
        condition.prepare(rows);
        return condition.judge(rows, passes);
    }

    @Override
    public void announce() {
        condition.announce();
    }
}

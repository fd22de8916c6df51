package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.SubPattern;

/** {@code MINUS}. */
public final class Subtraction extends Screen {
    private final PatternTest pattern;

    /** The known slots are bound whenever it is opened. */
    public Subtraction(Frame frame, SubPattern pattern, SlotSet known, OperatorFactory factory) {
        super(frame);
        this.pattern = new PatternTest(frame, pattern, true, known, factory);
    }

    @Override
    protected boolean passes() {
        return !pattern.matches();
    }

    @Override
    boolean judge(Batch rows, int[] passes) {
        return pattern.judge(rows, true, passes);
    }

    @Override
    public void announce() {
        pattern.announce();
    }
}

package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;

/** The group with no members, which passes each row as it is. */
public final class EmptyPattern extends OneToOne {
    private final Batch result = new Batch(new int[0]);

    /** Its plan. */
    public record Plan() implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new EmptyPattern();
        }
    }

    @Override
    protected Batch apply(Batch rows) {
        result.size = rows.size;
        return result;
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import org.jspecify.annotations.Nullable;

/** {@code MINUS}. */
public final class AntiJoin extends OneToOne {
    private final PatternTest pattern;
    private final RowSelection result = new RowSelection();
    private boolean[] found = {};

    /** The plan that passes the rows for which the pattern has no solution. */
    public record Plan(PatternPlan pattern) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new AntiJoin(pattern.test(frame.in(frame.execution.unordered())));
        }
    }

    private AntiJoin(PatternTest pattern) {
        this.pattern = pattern;
    }

    @Override
    protected @Nullable Batch apply(Batch rows) {
        found = found.length < rows.size ? new boolean[rows.size] : found;
        pattern.test(rows, Batch.INDEXES, rows.size, found);
        return result.where(found, false, rows.size);
    }

    @Override
    public void announce(Batch rows) {
        pattern.announce(rows);
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code FILTER}. */
public final class RowFilter extends OneToOne {
    private final Guard guard;
    private final Map<String, PatternTest> patterns;
    private final Formula condition;
    private final RowSelection result = new RowSelection();

    /** The plan that passes the rows for which the condition holds. */
    public record Plan(ExpressionPlan condition) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new RowFilter(condition, frame);
        }
    }

    private RowFilter(ExpressionPlan plan, Frame frame) {
        guard = frame.execution.guard;
        patterns = plan.tests(frame);
        condition = new Formula(frame, plan.expression(), patterns);
    }

    @Override
    protected @Nullable Batch apply(Batch rows) {
        guard.spend(rows.size);
        return result.first(condition.select(rows, result.indexes(rows.size)));
    }

    @Override
    public void announce(Batch rows) {
        patterns.values().forEach(pattern -> pattern.announce(rows));
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Agreement;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code BIND}. */
public final class Assignment extends OneToOne {
    private final Guard guard;
    private final Map<String, PatternTest> patterns;
    private final Formula value;
    private final Batch result;
    private final Agreement agreement;
    private int[] ids = {};

    /** If the target is bound already, the value must agree. */
    public record Plan(int target, ExpressionPlan value) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new Assignment(this, frame);
        }
    }

    private Assignment(Plan plan, Frame frame) {
        guard = frame.execution.guard;
        patterns = plan.value.tests(frame);
        value = new Formula(frame, plan.value.expression(), patterns);
        result = new Batch(new int[] {plan.target});
        agreement = new Agreement(SlotSet.of(plan.target), frame.row);
    }

    @Override
    protected @Nullable Batch apply(Batch rows) {
        guard.spend(rows.size);
        ids = Batch.room(ids, rows.size);
        result.columns[0] = value.ids(rows, ids);
        result.size = rows.size;
        return agreement.of(rows, result);
    }

    @Override
    public void announce(Batch rows) {
        patterns.values().forEach(pattern -> pattern.announce(rows));
    }
}

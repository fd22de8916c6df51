package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Agreement;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the values of some slots from a pattern, and joins its matches with them afterwards. */
public final class Mask implements Operator {
    private final int[] row;
    private final Frame inner;
    private final Operator pattern;
    private final SlotSet hidden;
    private final Agreement agreement;
    private Batch input = Batch.ONE_ROW;

    /** The pattern must bind the hidden slots wherever its solutions do. */
    public record Plan(PhysicalPlan pattern, SlotSet hidden) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new Mask(this, frame);
        }
    }

    private Mask(Plan plan, Frame frame) {
        row = frame.row;
        inner = frame.copy();
        pattern = plan.pattern.operator(inner);
        hidden = plan.hidden;
        agreement = new Agreement(hidden, row);
    }

    @Override
    public void open(Batch rows) {
        input = rows;
        pattern.open(hide(rows));
    }

    @Override
    public @Nullable Batch next() {
        for (Batch matches = pattern.next(); matches != null; matches = pattern.next()) {
            Batch agreeing = agreement.of(input, matches);
            if (agreeing != null) {
                return agreeing;
            }
        }
        return null;
    }

    @Override
    public void close() {
        pattern.close();
    }

    @Override
    public void announce(Batch rows) {
        pattern.announce(hide(rows));
    }

    private Batch hide(Batch rows) {
        for (int slot = 0; slot < row.length; slot++) {
            inner.row[slot] = hidden.has(slot) ? Graph.ANY : row[slot];
        }
        Batch visible = new Batch(SlotSet.of(rows.slots).minus(hidden).toArray());
        Arrays.setAll(visible.columns, i -> rows.column(visible.slots[i], row));
        visible.size = rows.size;
        return visible;
    }
}

package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For each row that its pipeline was opened on, passes each value of some slots once. */
public final class FirstOccurrence extends OneToOne {
    private final int[] row;
    private final int[] slots;
    private final int width;
    private final RowSet seen;
    private final RowSelection result = new RowSelection();

    /**
     * The plan.
     *
     * @param columns all that the rest of the pipeline and its reader need
     * @param hasOneSource whether the pipeline is always opened on a single row
     */
    public record Plan(SlotSet columns, boolean hasOneSource) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new FirstOccurrence(this, frame);
        }
    }

    private FirstOccurrence(Plan plan, Frame frame) {
        row = frame.row;
        slots = plan.columns.toArray();
        width = slots.length + (plan.hasOneSource ? 0 : 1);
        seen = new RowSet(IntStream.range(0, width).toArray(), frame.execution.guard);
    }

    @Override
    public void restart() {
        seen.clear();
    }

    @Override
    protected @Nullable Batch apply(Batch rows) {
        int[][] columns = new int[width][];
        Arrays.setAll(columns, i -> i < slots.length ? rows.column(slots[i], row) : rows.sources);
        return result.first(seen.addAll(columns, rows.size, result.indexes(rows.size)));
    }
}

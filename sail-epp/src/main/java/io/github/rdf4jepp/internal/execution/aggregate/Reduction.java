package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Gather;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** {@code REDUCED}: drops a row that repeats the one before it, and counts each other once. */
public final class Reduction extends Subquery {
    private final int[] columns;
    private final int[] last;
    private final RowSelection kept = new RowSelection();
    private final Gather gather;
    private boolean isFirst;

    /** Rows are compared by the columns. */
    public Reduction(Frame frame, PhysicalPlan input, SlotSet columns) {
        super(frame, input);
        this.columns = columns.toArray();
        this.last = new int[this.columns.length];
        this.gather = new Gather(this.columns, row);
    }

    @Override
    public void open() {
        isFirst = true;
        super.open();
    }

    @Override
    protected @Nullable Batch nextBatch() {
        for (Batch rows = super.nextBatch(); rows != null; rows = super.nextBatch()) {
            int[][] ids = rows.columns(columns, row);
            int[] indexes = kept.indexes(rows.size);
            int count = 0;
            for (int index = 0; index < rows.size; index++) {
                boolean differs = isFirst;
                for (int i = 0; i < ids.length; i++) {
                    differs |= last[i] != ids[i][index];
                    last[i] = ids[i][index];
                }
                isFirst = false;
                indexes[count] = index;
                count += differs ? 1 : 0;
            }
            if (kept.first(count) != null) {
                return gather.complete(rows, kept);
            }
        }
        return null;
    }
}

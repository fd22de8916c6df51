package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Gather;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code DISTINCT}. */
public final class Deduplication extends Subquery {
    private final int[] columns;
    private final RowSet seen;
    private final RowSelection fresh = new RowSelection();
    private final Gather gather;

    /** It passes the first row with each value of the columns. */
    public Deduplication(Frame frame, PhysicalPlan input, SlotSet columns) {
        super(frame, input);
        this.columns = columns.toArray();
        this.seen = new RowSet(IntStream.range(0, this.columns.length).toArray(), guard);
        this.gather = new Gather(this.columns, row);
    }

    @Override
    protected @Nullable Batch nextBatch() {
        for (Batch rows = super.nextBatch(); rows != null; rows = super.nextBatch()) {
            if (fresh.first(seen.addAll(rows.columns(columns, row), rows.size, fresh.indexes(rows.size))) != null) {
                return gather.complete(rows, fresh);
            }
        }
        return null;
    }

    @Override
    public void close() {
        super.close();
        seen.clear();
    }
}

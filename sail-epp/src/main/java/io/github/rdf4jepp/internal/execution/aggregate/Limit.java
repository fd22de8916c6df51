package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Gather;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** {@code OFFSET} and {@code LIMIT}. */
public final class Limit extends Subquery {
    private final Node.Window window;
    private final RowSelection kept = new RowSelection();
    private final Gather gather;
    private long toSkip;
    private long toGive;

    /** It gives the columns of the input's rows that lie in the window. */
    public Limit(Frame frame, PhysicalPlan input, Node.Window window, SlotSet columns) {
        super(frame, input);
        this.window = window;
        this.gather = new Gather(columns.toArray(), row);
    }

    @Override
    public void open() {
        toSkip = window.offset();
        toGive = window.limit();
        if (toGive > 0) {
            super.open();
        }
    }

    @Override
    protected @Nullable Batch nextBatch() {
        while (toGive > 0) {
            Batch rows = super.nextBatch();
            if (rows == null) {
                break;
            } else if (rows.countsOnce() && toSkip >= rows.size) {
                toSkip -= rows.size;
            } else if (rows.countsOnce() && toSkip == 0 && toGive >= rows.size) {
                toGive -= rows.size;
                return rows;
            } else if (cut(rows) != null) {
                return gather.complete(rows, kept);
            }
        }
        return null;
    }

    private @Nullable Batch cut(Batch rows) {
        long[] weights = kept.weights(rows.size);
        for (int i = 0; i < rows.size; i++) {
            long count = toGive >= Counts.COUNTLESS - toSkip ? Counts.exact(rows.counts[i]) : rows.counts[i];
            long skipped = Math.min(toSkip, count);
            toSkip -= skipped;
            weights[i] = Math.min(toGive, count - skipped);
            toGive -= weights[i];
        }
        return kept.weighted(rows.size);
    }
}

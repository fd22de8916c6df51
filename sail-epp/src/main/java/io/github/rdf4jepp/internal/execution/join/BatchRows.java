package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** Batches as an operator. A reader that wants batches gets them as they are. */
public final class BatchRows extends Operator {
    private final Batches input;
    private @Nullable Batch current;
    private int next;

    /** It gives the rows of each batch in turn. */
    public BatchRows(Frame frame, Batches input) {
        super(frame);
        this.input = input;
    }

    @Override
    public void open() {
        current = null;
        input.open();
    }

    @Override
    public boolean next() {
        Batch rows = current;
        if (rows == null || next == rows.size) {
            rows = input.next();
            current = rows;
            next = 0;
            if (rows == null) {
                return false;
            }
        }
        count = rows.counts[next];
        rows.load(next++, row);
        return true;
    }

    @Override
    public void close() {
        current = null;
        input.close();
    }

    @Override
    public Batches batches(SlotSet outputs) {
        return input;
    }
}

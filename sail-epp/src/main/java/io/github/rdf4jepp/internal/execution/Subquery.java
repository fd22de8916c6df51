package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import org.jspecify.annotations.Nullable;

/** Runs a plan for one row at a time. A subclass may change the batches on their way. */
public class Subquery extends Cursor {
    private final Operator input;
    private @Nullable Batch current;
    private int next;

    /** A cursor over the plan's rows. */
    public Subquery(Frame frame, PhysicalPlan input) {
        super(frame);
        this.input = input.operator(frame);
    }

    /** The next rows, which agree with the frame's, or null. */
    protected @Nullable Batch nextBatch() {
        return input.next();
    }

    @Override
    public void open() {
        current = null;
        input.open(Batch.ONE_ROW);
    }

    @Override
    public final boolean next() {
        unbind();
        Batch rows = remaining();
        if (rows == null) {
            return false;
        }
        for (int i = 0; i < rows.slots.length; i++) {
            bind(rows.slots[i], rows.columns[i][next]);
        }
        count = rows.counts[next++];
        return true;
    }

    @Override
    public final boolean fill(BatchBuilder matches) {
        while (!matches.isFull()) {
            Batch rows = remaining();
            if (rows == null) {
                return false;
            }
            int taken = Math.min(matches.room(), rows.size - next);
            matches.addAll(rows, next, taken, row);
            next += taken;
        }
        return true;
    }

    @Override
    public final long total() {
        long total = 0;
        for (Batch rows = remaining(); rows != null; rows = remaining()) {
            while (next < rows.size) {
                total = Counts.add(total, rows.counts[next++]);
            }
        }
        return total;
    }

    @Override
    public void close() {
        unbind();
        current = null;
        input.close();
    }

    @Override
    public final void announce() {
        input.announce(Batch.ONE_ROW);
    }

    private @Nullable Batch remaining() {
        if (current == null || next == current.size) {
            current = nextBatch();
            next = 0;
            if (current == null) {
                close();
            }
        }
        return current;
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.join.BatchJoin;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code DISTINCT}. */
public final class Deduplication extends Relay {
    private final Frame frame;
    private final SlotSet columns;
    private final RowSet seen;

    /** It passes the first row with each value of the columns. */
    public Deduplication(Frame frame, Operator input, SlotSet columns) {
        super(frame, input);
        this.frame = frame;
        this.columns = columns;
        this.seen = new RowSet(columns.toArray(), guard);
    }

    @Override
    public boolean next() {
        while (input.next()) {
            if (seen.add(row)) {
                return true;
            }
        }
        seen.clear();
        return false;
    }

    @Override
    public void close() {
        super.close();
        seen.clear();
    }

    @Override
    public Batches batches(SlotSet outputs) {
        Batches all = BatchJoin.over(frame, input, columns.plus(outputs));
        return new Batches() {
            private int[] fresh = {};

            @Override
            public void open() {
                all.open();
            }

            @Override
            public @Nullable Batch next() {
                for (Batch rows = all.next(); rows != null; rows = all.next()) {
                    fresh = fresh.length < rows.size ? new int[rows.counts.length] : fresh;
                    rows.retain(fresh, seen.addAll(rows, row, fresh));
                    if (rows.size > 0) {
                        Arrays.fill(rows.counts, 0, rows.size, 1);
                        return rows;
                    }
                }
                seen.clear();
                return null;
            }

            @Override
            public void close() {
                all.close();
                seen.clear();
            }
        };
    }
}

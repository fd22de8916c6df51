package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one adapter between batches and a {@link Cursor}: it opens the cursor on each row, in a frame of its own. */
public final class RowByRow implements Operator {
    private final Guard guard;
    private final int[] outer;
    private final int[] row;
    private final Cursor cursor;
    private final Demand.Mode mode;
    private final BatchBuilder matches;
    private Batch input = Batch.ONE_ROW;
    private int next = 1;
    private int origin;
    private boolean isOnRow;

    /**
     * The plan of a cursor.
     *
     * @param binds the slots that the cursor may bind
     */
    public record Plan(SlotSet binds, Demand demand, Function<Frame, Cursor> cursor) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new RowByRow(this, frame);
        }
    }

    private RowByRow(Plan plan, Frame frame) {
        Frame own = frame.copy();
        SlotSet outputs = plan.binds.and(plan.demand.live());
        this.guard = frame.execution.guard;
        this.outer = frame.row;
        this.row = own.row;
        this.cursor = plan.cursor.apply(own);
        this.mode = outputs.isEmpty() ? plan.demand.mode() : Demand.Mode.ROWS;
        this.matches = new BatchBuilder(outputs.toArray(), plan.demand.pace(), frame.execution.guard);
    }

    @Override
    public void open(Batch rows) {
        System.arraycopy(outer, 0, row, 0, row.length);
        input = rows;
        next = 0;
        matches.open(rows.size);
    }

    @Override
    public @Nullable Batch next() {
        matches.clear();
        while (!matches.isFull() && (isOnRow || next < input.size)) {
            if (!isOnRow) {
                enter();
            }
            if (mode == Demand.Mode.ROWS) {
                isOnRow = cursor.fill(matches);
            } else {
                summarize();
            }
        }
        return matches.size == 0 ? null : matches;
    }

    @Override
    public void close() {
        next = input.size;
        if (isOnRow) {
            isOnRow = false;
            cursor.close();
        }
    }

    @Override
    public void restart() {
        cursor.restart();
    }

    @Override
    public void announce(Batch rows) {
        System.arraycopy(outer, 0, row, 0, row.length);
        for (int i = 0; i < rows.size; i++) {
            rows.load(i, row);
            cursor.announce();
        }
    }

    private void enter() {
        // What was given for one of the pipeline's rows must be given again for another.
        if (input.sources[next] != origin) {
            origin = input.sources[next];
            cursor.restart();
        }
        guard.spend(Batching.WORK_OF_OPENING_A_CURSOR);
        input.load(next, row);
        matches.source = next++;
        cursor.open();
    }

    /** Where nothing reads what the cursor binds, a row gets one match that stands for all. */
    private void summarize() {
        long count;
        if (mode == Demand.Mode.TOTALS) {
            count = cursor.total();
        } else {
            count = cursor.next() ? 1 : 0;
            cursor.close();
        }
        if (count > 0) {
            matches.add(row, count);
        }
    }
}

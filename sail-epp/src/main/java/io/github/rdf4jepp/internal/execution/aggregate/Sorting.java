package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.parallel.WholeInput;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code ORDER BY}. With no keys, any order that is always the same will do. */
public final class Sorting extends Cursor {
    private final int[] columns;
    private final WholeInput<SortedRows> input;
    private final @Nullable IndexWalk walk;
    private final SortedRows rows;
    private final Batch sorted;
    private int next;

    /**
     * The plan that gives the columns of at least the first {@code limit} rows. The first {@code offset} come in any order.
     *
     * @param walk a way to find those rows that is tried before the whole input is read
     */
    public record Plan(
            Node.Sort node,
            IndexWalk.@Nullable Plan walk,
            WholeInput.Plan input,
            List<ExpressionPlan> keys,
            SlotSet columns,
            long offset,
            long limit) {}

    /** A cursor over the sorted rows. */
    public Sorting(Frame frame, Plan plan) {
        super(frame);
        columns = plan.columns.toArray();
        sorted = new Batch(columns);
        input = new WholeInput<>(frame, plan.input, own -> new SortedRows(own, plan));
        walk = plan.walk == null ? null : new IndexWalk(frame, plan.walk);
        rows = new SortedRows(frame, plan);
    }

    @Override
    public void open() {
        if (walk == null || !walk.readInto(rows)) {
            input.readInto(rows);
        }
        rows.sort();
        next = 0;
    }

    @Override
    public boolean next() {
        unbind();
        if (next >= rows.size()) {
            close();
            return false;
        }
        guard.tick();
        count = rows.countAt(next);
        for (int i = 0; i < columns.length; i++) {
            bind(columns[i], rows.idAt(next, i));
        }
        next++;
        return true;
    }

    @Override
    public boolean fill(BatchBuilder matches) {
        int size = Math.min(matches.room(), rows.size() - next);
        guard.spend(size);
        sorted.size = size;
        for (int i = 0; i < columns.length; i++) {
            sorted.columns[i] = Batch.room(sorted.columns[i], size);
        }
        rows.read(next, sorted);
        matches.addAll(sorted, 0, size, row);
        next += size;
        if (next == rows.size()) {
            close();
        }
        return next < rows.size();
    }

    @Override
    public void close() {
        unbind();
        rows.clear();
    }
}

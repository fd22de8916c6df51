package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.parallel.WholeInput;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;

/** {@code ORDER BY}. With no keys, any order that is always the same will do. */
public final class Sorting extends Cursor {
    private final int[] columns;
    private final WholeInput<SortedRows> input;
    private final SortedRows rows;
    private int next;

    /** The plan that gives the columns of at least the first {@code limit} rows. */
    public record Plan(Node.Sort node, WholeInput.Plan input, List<ExpressionPlan> keys, SlotSet columns, long limit) {}

    /** A cursor over the sorted rows. */
    public Sorting(Frame frame, Plan plan) {
        super(frame);
        columns = plan.columns.toArray();
        input = new WholeInput<>(frame, plan.input, own -> new SortedRows(own, plan));
        rows = new SortedRows(frame, plan);
    }

    @Override
    public void open() {
        input.readInto(rows);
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
        count = rows.count(next);
        for (int i = 0; i < columns.length; i++) {
            bind(columns[i], rows.id(next, i));
        }
        next++;
        return true;
    }

    @Override
    public void close() {
        unbind();
        rows.clear();
    }
}

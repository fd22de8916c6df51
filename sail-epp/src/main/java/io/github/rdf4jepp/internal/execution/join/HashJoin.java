package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.TupleTable;

/** Evaluates its input once, on its own, and keeps the rows. It does so again when a parameter changes. */
public final class HashJoin extends Cursor {
    private final Operator input;
    private final int[] hidden;
    private final int[] keys;
    private final int[] columns;
    private final Watch parameters;
    private final TupleTable keyNumbers;

    /** The rows of each key. */
    private final GroupLists rows;

    private int next = GroupLists.END;

    /**
     * A join.
     *
     * @param keys slots that both the row and each of the input's rows bind
     * @param columns the other slots to keep
     *
     */
    public HashJoin(Frame frame, PhysicalPlan input, SlotSet keys, SlotSet columns, SlotSet parameters) {
        super(frame);
        this.input = input.operator(frame);
        this.hidden = keys.plus(columns).toArray();
        this.keys = keys.toArray();
        this.columns = columns.toArray();
        this.parameters = new Watch(frame, parameters);
        this.keyNumbers = new TupleTable(this.keys.length, guard);
        this.rows = new GroupLists(this.columns.length, guard);
    }

    @Override
    public void open() {
        if (parameters.hasChanged()) {
            build();
        }
        int key = keyNumbers.find(row, keys);
        next = key < 0 ? GroupLists.END : rows.first(key);
    }

    @Override
    public boolean next() {
        unbind();
        while (next != GroupLists.END) {
            guard.tick();
            int at = next;
            next = rows.after(at);
            boolean fits = true;
            for (int i = 0; fits && i < columns.length; i++) {
                fits = bind(columns[i], rows.id(at, i));
            }
            if (fits) {
                count = rows.count(at);
                return true;
            }
            unbind();
        }
        return false;
    }

    private void build() {
        keyNumbers.clear();
        rows.clear();
        int[] before = row.clone();
        for (int slot : hidden) {
            row[slot] = Graph.ANY;
        }
        input.open(Batch.ONE_ROW);
        for (Batch batch = input.next(); batch != null; batch = input.next()) {
            keep(batch);
        }
        System.arraycopy(before, 0, row, 0, row.length);
    }

    private void keep(Batch batch) {
        int[] numbers = new int[batch.size];
        keyNumbers.addAll(batch.columns(keys, row), batch.size, numbers);
        int[][] ids = batch.columns(columns, row);
        for (int index = 0; index < batch.size; index++) {
            int entry = rows.add(numbers[index], batch.counts[index]);
            for (int i = 0; i < ids.length; i++) {
                rows.set(entry, i, ids[i][index]);
            }
        }
    }
}

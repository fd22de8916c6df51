package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.spill.TupleTable;

/** Evaluates its input once, on its own, and keeps the rows. It does so again when a parameter changes. */
public final class HashJoin extends Operator {
    /** A kept row is the place of the next with its key, its count, and its columns. */
    private static final int HEADER = 3;

    private static final int END = -1;

    private final Operator input;
    private final int[] hidden;
    private final int[] keys;
    private final int[] columns;
    private final Watch parameters;
    private final TupleTable keyNumbers;

    /** The places of the first and the last row of each key. */
    private final IntColumn chains;

    private final IntColumn rows;
    private int next = END;

    /**
     * A join.
     *
     * @param keys slots that both the row and each of the input's rows bind
     * @param columns the other slots to keep
     */
    public HashJoin(Frame frame, Operator input, SlotSet keys, SlotSet columns, SlotSet parameters) {
        super(frame);
        this.input = input;
        this.hidden = keys.plus(columns).toArray();
        this.keys = keys.toArray();
        this.columns = columns.toArray();
        this.parameters = new Watch(frame, parameters);
        this.keyNumbers = new TupleTable(this.keys.length, guard);
        this.chains = new IntColumn(guard);
        this.rows = new IntColumn(guard);
    }

    @Override
    public void open() {
        if (parameters.hasChanged()) {
            build();
        }
        int key = keyNumbers.find(row, keys);
        next = key < 0 ? END : chains.get(2 * key);
    }

    @Override
    public boolean next() {
        unbind();
        while (next != END) {
            guard.tick();
            int at = next;
            next = rows.get(at);
            boolean fits = true;
            for (int i = 0; fits && i < columns.length; i++) {
                fits = bind(columns[i], rows.get(at + HEADER + i));
            }
            if (fits) {
                count = rows.getLong(at + 1);
                return true;
            }
            unbind();
        }
        return false;
    }

    private void build() {
        keyNumbers.clear();
        chains.clear();
        rows.clear();
        int[] before = row.clone();
        for (int slot : hidden) {
            row[slot] = Graph.ANY;
        }
        input.open();
        while (input.next()) {
            keep();
        }
        System.arraycopy(before, 0, row, 0, row.length);
    }

    private void keep() {
        int at = rows.size();
        rows.growTo((long) at + HEADER);
        rows.set(at, END);
        rows.setLong(at + 1, input.count);
        for (int column : columns) {
            rows.add(row[column]);
        }
        int key = keyNumbers.add(row, keys);
        if (2L * key == chains.size()) {
            chains.add(at);
            chains.add(at);
        } else {
            rows.set(chains.get(2 * key + 1), at);
            chains.set(2 * key + 1, at);
        }
    }
}

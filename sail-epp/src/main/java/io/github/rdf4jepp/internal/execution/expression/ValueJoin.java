package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.TupleTable;
import org.jspecify.annotations.Nullable;

/**
 * A hash join on values. It evaluates its input once, on its own, and joins a row with those of the input's rows whose key
 * may be equal to the row's. The filter that asks for this must still run.
 */
public final class ValueJoin implements Operator {
    private static final int[] WHOLE_KEY = {0, 1, 2};

    private final Frame frame;
    private final Guard guard;
    private final Plan plan;
    private final int[] columns;
    private final Formula probeKey;
    private final EqualityKeys keys;
    private final TupleTable keyNumbers;

    /** The rows of each key. */
    private final GroupLists entries;

    private final BatchBuilder matches;
    private final int[] key = new int[EqualityKeys.WIDTH];
    private int[] ids = {};
    private boolean isBuilt;
    private int nextKey;
    private int entry = GroupLists.END;

    /**
     * The plan of a join.
     *
     * @param input it reads nothing of the rows that it is joined with, and binds nothing that they may bind
     * @param columns the input's slots that something reads
     */
    public record Plan(PhysicalPlan input, ExpressionPlan inputKey, ExpressionPlan probeKey, SlotSet columns, Pace pace) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new ValueJoin(this, frame);
        }
    }

    private ValueJoin(Plan plan, Frame frame) {
        this.frame = frame;
        this.guard = frame.execution.guard;
        this.plan = plan;
        this.columns = plan.columns.toArray();
        this.probeKey = plan.probeKey.formula(frame);
        this.keys = new EqualityKeys(frame.execution.terms);
        this.keyNumbers = new TupleTable(EqualityKeys.WIDTH, guard);
        this.entries = new GroupLists(columns.length, guard);
        this.matches = new BatchBuilder(columns, plan.pace, guard);
    }

    @Override
    public void open(Batch rows) {
        if (!isBuilt) {
            build();
        }
        readKeys(probeKey, rows, true);
        nextKey = 0;
        matches.open(rows.size);
    }

    @Override
    public @Nullable Batch next() {
        matches.clear();
        matches.reserve(matches.room());
        while (matches.room() > 0 && (entry != GroupLists.END || nextKey < keys.size)) {
            guard.tick();
            if (entry == GroupLists.END) {
                takeKey(nextKey++);
                int number = keyNumbers.find(key, WHOLE_KEY);
                entry = number < 0 ? GroupLists.END : entries.first(number);
            } else {
                addMatch(keys.rows[nextKey - 1]);
                entry = entries.after(entry);
            }
        }
        return matches.size == 0 ? null : matches;
    }

    @Override
    public void close() {
        nextKey = keys.size;
        entry = GroupLists.END;
    }

    private void addMatch(int source) {
        int at = matches.size;
        for (int i = 0; i < columns.length; i++) {
            matches.columns[i][at] = entries.id(entry, i);
        }
        long count = entries.count(entry);
        if (count != 1 || !matches.countsOnce()) {
            matches.writableCounts()[at] = count;
        }
        matches.sources[at] = source;
        matches.size++;
    }

    private void build() {
        Operator input = plan.input.operator(frame);
        Formula inputKey = plan.inputKey.formula(frame);
        input.open(Batch.ONE_ROW);
        for (Batch rows = input.next(); rows != null; rows = input.next()) {
            readKeys(inputKey, rows, false);
            int[][] cells = rows.columns(columns, frame.row);
            for (int at = 0; at < keys.size; at++) {
                takeKey(at);
                int row = keys.rows[at];
                int added = entries.add(keyNumbers.add(key, WHOLE_KEY), rows.counts[row]);
                for (int i = 0; i < cells.length; i++) {
                    entries.set(added, i, cells[i][row]);
                }
            }
            guard.spend(keys.size);
        }
        isBuilt = true;
    }

    private void readKeys(Formula formula, Batch rows, boolean areProbes) {
        ids = Batch.room(ids, rows.size);
        keys.read(formula.ids(rows, ids), rows.size, areProbes);
    }

    private void takeKey(int at) {
        for (int i = 0; i < key.length; i++) {
            key[i] = keys.keys[i][at];
        }
    }
}

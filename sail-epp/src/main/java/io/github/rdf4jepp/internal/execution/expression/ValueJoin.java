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
    private static final int[] WHOLE_KEY = {0, 1};

    private final Frame frame;
    private final Guard guard;
    private final Plan plan;
    private final int[] columns;
    private final Formula probeKey;
    private final EqualityKeys keys;
    private final BatchBuilder matches;
    private final int[] key = new int[EqualityKeys.WIDTH];
    private int[] ids = {};
    private int[] firstEntries = {};
    private @Nullable BuildSide table;
    private int nextKey;
    private int entry = GroupLists.END;

    /**
     * The plan of a join.
     *
     * @param input it reads nothing of the rows that it is joined with, and binds nothing that they may bind
     * @param columns the input's slots that something reads
     */
    public record Plan(PhysicalPlan input, ExpressionPlan inputKey, ExpressionPlan probeKey, SlotSet columns, Pace pace)
            implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new ValueJoin(this, frame);
        }
    }

    /** The input's rows, as a list for the number of each key. */
    private record BuildSide(TupleTable keyNumbers, GroupLists entries, boolean hasFloats) {}

    private ValueJoin(Plan plan, Frame frame) {
        this.frame = frame;
        this.guard = frame.execution.guard;
        this.plan = plan;
        this.columns = plan.columns.toArray();
        this.probeKey = plan.probeKey.formula(frame);
        this.keys = new EqualityKeys(frame.execution.terms);
        this.matches = new BatchBuilder(columns, plan.pace, guard);
    }

    @Override
    public void open(Batch rows) {
        BuildSide built = table();
        keys.readProbes(idsOf(probeKey, rows), rows.size, built.hasFloats);
        firstEntries = Batch.room(firstEntries, keys.size);
        for (int at = 0; at < keys.size; at++) {
            key[0] = keys.halves[0][at];
            key[1] = keys.halves[1][at];
            int number = built.keyNumbers.find(key, WHOLE_KEY);
            firstEntries[at] = number < 0 ? GroupLists.END : built.entries.first(number);
        }
        guard.spend(keys.size);
        nextKey = 0;
        matches.open(rows.size);
    }

    @Override
    public @Nullable Batch next() {
        GroupLists entries = table().entries;
        matches.clear();
        matches.reserve(matches.room());
        while (matches.room() > 0 && (entry != GroupLists.END || nextKey < keys.size)) {
            if (entry == GroupLists.END) {
                entry = firstEntries[nextKey++];
            } else {
                addMatch(entries, keys.rows[nextKey - 1]);
                entry = entries.after(entry);
            }
        }
        guard.spend(matches.size);
        return matches.size == 0 ? null : matches;
    }

    @Override
    public void close() {
        nextKey = keys.size;
        entry = GroupLists.END;
    }

    private void addMatch(GroupLists entries, int source) {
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

    private BuildSide table() {
        if (table == null) {
            table = frame.execution.table(plan, BuildSide.class, this::build);
        }
        return table;
    }

    private BuildSide build() {
        TupleTable keyNumbers = new TupleTable(EqualityKeys.WIDTH, guard);
        GroupLists entries = new GroupLists(columns.length, guard);
        Operator input = plan.input.operator(frame);
        Formula inputKey = plan.inputKey.formula(frame);
        int[] numbers = {};
        boolean hasFloats = false;
        input.open(Batch.ONE_ROW);
        for (Batch rows = input.next(); rows != null; rows = input.next()) {
            hasFloats |= keys.readEntries(idsOf(inputKey, rows), rows.size);
            numbers = Batch.room(numbers, keys.size);
            keyNumbers.addAll(keys.halves, keys.size, numbers);
            int[][] cells = rows.columns(columns, frame.row);
            for (int at = 0; at < keys.size; at++) {
                int row = keys.rows[at];
                int added = entries.add(numbers[at], rows.counts[row]);
                for (int i = 0; i < cells.length; i++) {
                    entries.set(added, i, cells[i][row]);
                }
            }
            guard.spend(keys.size);
        }
        return new BuildSide(keyNumbers, entries, hasFloats);
    }

    private int[] idsOf(Formula formula, Batch rows) {
        ids = Batch.room(ids, rows.size);
        return formula.ids(rows, ids);
    }
}

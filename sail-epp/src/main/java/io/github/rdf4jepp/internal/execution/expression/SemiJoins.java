package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Passes each row to the {@link SemiJoin} for the slots that it binds. */
final class SemiJoins implements PatternTest {
    private final Frame frame;
    private final PatternPlan plan;
    private final int[] slots;
    private final Map<SlotSet, SemiJoin> byBound = new HashMap<>(2);
    private SlotSet bound;
    private @Nullable SemiJoin current;

    SemiJoins(Frame frame, PatternPlan plan, SlotSet usual) {
        this.frame = frame;
        this.plan = plan;
        this.slots = plan.pattern.linkedSlots();
        this.bound = usual;
    }

    @Override
    public void test(Batch rows, int[] selected, int count, boolean[] found) {
        int[][] columns = rows.columns(slots, frame.row);
        boolean areAlike = true;
        for (int slot : slots) {
            areAlike &= rows.binds(slot, frame.row) || rows.leavesUnbound(slot, frame.row);
        }
        for (int from = 0, to; from < count; from = to) {
            SemiJoin join = forRow(columns, selected[from]);
            to = areAlike ? count : from + 1;
            while (to < count && fits(columns, selected[to])) {
                to++;
            }
            join.test(rows, selected, from, to, found);
        }
    }

    @Override
    public void announce(Batch rows) {
        int[][] columns = rows.columns(slots, frame.row);
        for (int i = 0; i < rows.size; i++) {
            forRow(columns, i).announce(rows, i);
        }
    }

    private boolean fits(int[][] columns, int index) {
        for (int i = 0; i < slots.length; i++) {
            if (bound.has(slots[i]) == (columns[i][index] == Graph.ANY)) {
                return false;
            }
        }
        return true;
    }

    private SemiJoin forRow(int[][] columns, int index) {
        if (!fits(columns, index)) {
            bound = SlotSet.of(IntStream.range(0, slots.length)
                    .map(i -> columns[i][index] == Graph.ANY ? Slots.NONE : slots[i])
                    .toArray());
            current = null;
        }
        if (current == null) {
            current = byBound.computeIfAbsent(
                    bound, key -> new SemiJoin(frame, plan, plan.variant(key, frame.execution)));
        }
        return current;
    }
}

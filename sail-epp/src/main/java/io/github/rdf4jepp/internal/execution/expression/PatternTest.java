package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.SubPattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Tells whether the pattern of an {@code EXISTS} or a {@code MINUS} has a solution for the row. */
final class PatternTest {
    private final Frame frame;
    private final SubPattern pattern;
    private final boolean mustShare;
    private final OperatorFactory factory;
    private final int[] slots;
    private final Map<SlotSet, SemiJoin> byBound = new HashMap<>();
    private SlotSet bound;
    private SemiJoin current;

    /**
     * It is planned at once for the known slots, so that a pattern that is not safe on the Web is refused before any row.
     *
     * @param mustShare whether a solution counts only if it has a variable in common with the row
     */
    PatternTest(Frame frame, SubPattern pattern, boolean mustShare, SlotSet known, OperatorFactory factory) {
        this.frame = frame;
        this.pattern = pattern;
        this.mustShare = mustShare;
        this.factory = factory;
        this.slots = pattern.linkedSlots();
        this.bound = SlotSet.of(slots).and(known.plus(frame.slots.parameters()));
        this.current = new SemiJoin(frame, pattern, bound, mustShare, factory);
        byBound.put(bound, current);
    }

    boolean matches() {
        return forRow().matches();
    }

    /** Writes down 1 for each row that has a solution, or that has none, if it can tell for all at once, and tells whether. */
    boolean judge(Batch rows, boolean isNegated, int[] passes) {
        for (int slot : slots) {
            if (!rows.binds(slot, frame.row)) {
                return false;
            }
        }
        rows.load(0, frame.row);
        if (!forRow().judge(rows, passes)) {
            return false;
        }
        for (int i = 0; isNegated && i < rows.size; i++) {
            passes[i] ^= 1;
        }
        return true;
    }

    void announce() {
        forRow().announce();
    }

    private SemiJoin forRow() {
        for (int slot : slots) {
            if (bound.has(slot) == (frame.row[slot] == Graph.ANY)) {
                bound = SlotSet.of(Arrays.stream(slots)
                        .filter(each -> frame.row[each] != Graph.ANY)
                        .toArray());
                current = byBound.computeIfAbsent(bound, key -> new SemiJoin(frame, pattern, key, mustShare, factory));
                break;
            }
        }
        return current;
    }
}

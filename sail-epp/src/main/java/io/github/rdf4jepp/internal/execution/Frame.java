package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Slots;

/**
 * The constants and parameters of a plan in one run, and the row that a {@link Cursor} works on. A slot holds an id, or
 * {@link Graph#ANY} while it is unbound. An operator only reads its frame's row.
 */
public final class Frame {
    public final Execution execution;
    public final Slots slots;
    public final int[] row;

    /** A row with only its constants. */
    public Frame(Execution execution, Slots slots) {
        this.execution = execution;
        this.slots = slots.with(execution.reading.given());
        this.row = new int[slots.size()];
        for (int slot = 0; slot < row.length; slot++) {
            row[slot] = execution.terms.idOrAny(this.slots.constantAt(slot));
        }
    }

    private Frame(Execution execution, Slots slots, int[] row) {
        this.execution = execution;
        this.slots = slots;
        this.row = row;
    }

    /** The very same row, for operators that read other graphs of the run. */
    public Frame in(Execution other) {
        return other.equals(execution) ? this : new Frame(other, slots, row);
    }

    /** A row that begins like this one. */
    public Frame copy() {
        return new Frame(execution, slots, row.clone());
    }

    /** The id in a slot, which may be {@link Slots#NONE}. */
    public int at(int slot) {
        return slot == Slots.NONE ? Graph.ANY : row[slot];
    }
}

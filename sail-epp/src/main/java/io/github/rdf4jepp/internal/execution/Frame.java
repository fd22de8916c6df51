package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Slots;

/** The row that the operators of one plan work on. A slot holds an id, or {@link Graph#ANY} while it is unbound. */
public final class Frame {
    public final Execution execution;
    public final Slots slots;
    public final int[] row;

    /** A row with only its constants. */
    public Frame(Execution execution, Slots slots) {
        this.execution = execution;
        this.slots = slots;
        this.row = new int[slots.size()];
        for (int slot = 0; slot < row.length; slot++) {
            row[slot] = execution.terms.idOrAny(slots.constantAt(slot));
        }
    }

    private Frame(Execution execution, Frame other) {
        this.execution = execution;
        this.slots = other.slots;
        this.row = other.row;
    }

    /** The very same row, for operators that read other graphs of the run. */
    public Frame in(Execution other) {
        return new Frame(other, this);
    }

    /** The id in a slot, which may be {@link Slots#NONE}. */
    public int at(int slot) {
        return slot == Slots.NONE ? Graph.ANY : row[slot];
    }
}

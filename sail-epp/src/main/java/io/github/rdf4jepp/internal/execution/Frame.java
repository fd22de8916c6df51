package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The constants and parameters of a plan in one run, and the row that a {@link Cursor} works on. A slot holds an id, or
 * {@link Graph#ANY} while it is unbound. An operator only reads its frame's row.
 */
public final class Frame {
    /** A row of up to so many slots takes no more than the rest of its operator, which is not charged either. */
    private static final int UNCHARGED_SLOTS = 1024;

    public final Execution execution;
    public final Slots slots;
    public final int[] row;
    /** Where its copies get their rows, or null if each gets a new one. */
    private final @Nullable Supplier<int[]> spareRows;

    /** A row with only its constants. */
    public Frame(Execution execution, Slots slots) {
        this.execution = execution;
        this.slots = slots.with(execution.reading.given());
        this.row = new int[slots.size()];
        this.spareRows = null;
        for (int slot = 0; slot < row.length; slot++) {
            row[slot] = execution.terms.idOrAny(this.slots.constantAt(slot));
        }
    }

    private Frame(Execution execution, Slots slots, int[] row, @Nullable Supplier<int[]> spareRows) {
        this.execution = execution;
        this.slots = slots;
        this.row = row;
        this.spareRows = spareRows;
    }

    /** The very same row, for operators that read other graphs of the run. */
    public Frame in(Execution other) {
        boolean isSameThread = other.guard.equals(execution.guard);
        return other.equals(execution) ? this : new Frame(other, slots, row, isSameThread ? spareRows : null);
    }

    /** A row that begins like this one. Its user must copy this one again whenever it is opened. */
    public Frame copy() {
        int[] own = spareRow();
        System.arraycopy(row, 0, own, 0, row.length);
        return new Frame(execution, slots, own, spareRows);
    }

    /**
     * Frames like this one for operators of which only one is open at a time. Their copies take turns on the same rows, or a
     * union of n patterns would hold n rows of about n slots.
     */
    public Supplier<Frame> alternatives() {
        List<int[]> rows = new ArrayList<>();
        return () -> {
            int[] taken = {0};
            return new Frame(execution, slots, row, () -> {
                if (taken[0] == rows.size()) {
                    rows.add(spareRow());
                }
                return rows.get(taken[0]++);
            });
        };
    }

    private int[] spareRow() {
        if (spareRows != null) {
            return spareRows.get();
        } else if (row.length > UNCHARGED_SLOTS) {
            execution.guard.charge((long) row.length * Integer.BYTES);
        }
        return new int[row.length];
    }

    /** The id in a slot, which may be {@link Slots#NONE}. */
    public int at(int slot) {
        return slot == Slots.NONE ? Graph.ANY : row[slot];
    }
}

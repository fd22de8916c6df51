package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that extends the frame's row by each of its solutions in turn. When it ends or is closed, the row is as it was
 * when it was opened. It can be opened again.
 */
public abstract class Operator {
    private static final int[] NO_SLOTS = {};

    /** How many equal solutions the current row stands for. */
    public long count = 1;

    /**
     * Whether the current row is known to be the last, and all that closing would do is to empty {@link #lastSlot}. A
     * pipeline then does that itself, which saves it a call for each row.
     */
    public boolean isOnLastRow;

    /** See {@link #isOnLastRow}. It may be {@link Slots#NONE}. */
    public int lastSlot = Slots.NONE;

    /** How many of the coming rows are known already. They have the current one's count, and differ in one slot. */
    public int ready;

    protected final int[] row;
    protected final Guard guard;
    private int[] bound = NO_SLOTS;
    private int boundCount;

    protected Operator(Frame frame) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
    }

    /** Begins with the row as it is now. */
    public abstract void open();

    /** Moves to the next solution. After false, the operator is closed. */
    public abstract boolean next();

    /** Opens the operator and moves to its first solution. One that is opened for each row makes this a single call. */
    public boolean first() {
        open();
        return next();
    }

    /** If the current row {@link #isOnLastRow is the last}, this closes the operator. It tells whether it did. */
    public final boolean endsHere() {
        if (isOnLastRow && lastSlot != Slots.NONE) {
            row[lastSlot] = Graph.ANY;
        }
        return isOnLastRow;
    }

    /**
     * Writes the first so many of the {@link #ready} rows' ids into a column, if they differ in this slot, and tells
     * whether they do. The caller then counts them off.
     */
    public boolean copyReady(int slot, int[] column, int at, int rows) {
        return false;
    }

    /** Sees the rows that it is about to be joined with, and tells whether it can {@link #joinAll} of them at once. */
    public boolean prepare(Batch rows) {
        return false;
    }

    /** Adds matches of the prepared rows, from the next one on, until there is no more room or all are done with. */
    public void joinAll(Matches matches) {
        throw new UnsupportedOperationException("this operator takes one row at a time");
    }

    /** Its own rows in batches with at least these slots, if it has a quicker way than one by one. */
    public @Nullable Batches batches(SlotSet outputs) {
        return null;
    }

    /** Ends early. It is harmless on an operator that is closed. */
    public void close() {
        unbind();
    }

    /** The sum of the counts of an operator that was just opened. It is closed afterwards. */
    public long total() {
        long total = 0;
        while (next()) {
            total = Counts.add(total, count);
        }
        return total;
    }

    /** Drops what it keeps from one opening to the next to avoid repeats. Its pipeline calls this as it begins. */
    public void restart() {}

    /** Says that it will be opened on the row as it is now, so that it can start its remote look-ups. */
    public void announce() {}

    /** Joins the row with one value, and tells whether they agree. {@link Graph#ANY} agrees with all. */
    protected final boolean bind(int slot, int id) {
        int known = row[slot];
        if (known != Graph.ANY || id == Graph.ANY) {
            return known == id || id == Graph.ANY;
        }
        if (boundCount == bound.length) {
            bound = Arrays.copyOf(bound, boundCount + 4);
        }
        bound[boundCount++] = slot;
        row[slot] = id;
        return true;
    }

    /** Takes back each {@link #bind}. */
    protected final void unbind() {
        while (boundCount > 0) {
            row[bound[--boundCount]] = Graph.ANY;
        }
    }
}

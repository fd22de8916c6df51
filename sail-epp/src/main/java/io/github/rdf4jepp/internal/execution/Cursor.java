package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;

/**
 * What must go row by row, such as a search from one term. It extends the row of its frame by each of its solutions in
 * turn. When it ends or is closed, the row is as it was at the opening. {@link RowByRow} makes an operator of it.
 */
public abstract class Cursor {
    private static final int[] NO_SLOTS = {};

    /** How many equal solutions the current row stands for. */
    public long count = 1;

    protected final int[] row;
    protected final Guard guard;
    private int[] bound = NO_SLOTS;
    private int boundCount;

    protected Cursor(Frame frame) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
    }

    /** Begins with the row as it is now. */
    public abstract void open();

    /** Moves to the next solution. After false, the cursor is closed. */
    public abstract boolean next();

    /** Adds the next solutions until the batch is full, and tells whether more may come. If not, it is closed. */
    public boolean fill(BatchBuilder matches) {
        while (!matches.isFull()) {
            if (!next()) {
                return false;
            }
            matches.add(row, count);
        }
        return true;
    }

    /** Ends early. It is harmless on a cursor that is closed. */
    public void close() {
        unbind();
    }

    /** The sum of the counts of a cursor that was just opened. It is closed afterwards. */
    public long total() {
        long total = 0;
        while (next()) {
            total = Counts.add(total, count);
        }
        return total;
    }

    /** See {@link Operator#restart}. */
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

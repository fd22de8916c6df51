package io.github.rdf4jepp.internal.execution.batch;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one step of a join makes of a batch. The step writes the columns that it binds, and says which of the input's rows
 * each new row comes from. The other columns are copied afterwards, one at a time.
 */
public final class Matches {
    private static final Batch NO_ROWS = new Batch(new int[0]);

    /** The first of the input's rows that is not done with. */
    public int next;

    private final Batch output;
    private final boolean[] isWritten;
    private Batch input = NO_ROWS;
    private int[] sources = {};
    private int[] unread = {};
    private int limit;

    /** Matches of which these slots are read later. */
    public Matches(int[] slots) {
        this.output = new Batch(slots);
        this.isWritten = new boolean[slots.length];
    }

    /** The rows that are being joined. */
    public Batch input() {
        return input;
    }

    /** Whether all of those are done with. */
    public boolean isDone() {
        return next >= input.size;
    }

    /** Turns to other rows, or with null to none. */
    public void turnTo(@Nullable Batch rows) {
        input = rows == null ? NO_ROWS : rows;
        next = 0;
    }

    /** The memory that one match takes. */
    public int bytesPerRow() {
        return output.bytesPerRow() + Integer.BYTES;
    }

    /** Drops the matches, and makes room for so many. */
    public void clear(int rows) {
        limit = rows;
        if (rows > sources.length) {
            // Growing by more than is asked spares a short result most of its allocations.
            sources = new int[Math.max(rows, Math.min(Batch.MOST_ROWS, 8 * Math.max(1, sources.length)))];
        }
        output.clear(sources.length);
        Arrays.fill(isWritten, false);
    }

    /** How many matches there are. */
    public int size() {
        return output.size;
    }

    /** How many more may be added. After {@link #clear}, that is at least one for each of the input's rows. */
    public int room() {
        return limit - output.size;
    }

    /** The column of a slot that the step binds. It must write each match's id there. */
    public int[] column(int slot) {
        int index = output.indexOf(slot);
        if (index >= 0) {
            isWritten[index] = true;
            return output.columns[index];
        } else if (unread.length < sources.length) {
            unread = new int[sources.length];
        }
        return unread;
    }

    /** For each match, the input's row that it extends. */
    public int[] sources() {
        return sources;
    }

    /** Adds a match of the {@link #next} row, which stands for so many. */
    public void add(long count) {
        int index = output.size++;
        sources[index] = next;
        output.counts[index] = count == 1 ? input.counts[next] : Counts.multiply(input.counts[next], count);
    }

    /** Adds so many matches of the same row and count as the last. */
    public void repeatLast(int rows) {
        int from = output.size;
        long count = output.counts[from - 1];
        for (int i = from; i < from + rows; i++) {
            sources[i] = next;
            output.counts[i] = count;
        }
        output.size += rows;
    }

    /** Adds so many matches, whose {@link #sources} are written. */
    public void addWritten(int rows) {
        long[] counts = output.counts;
        long[] before = input.counts;
        for (int i = output.size, end = i + rows; i < end; i++) {
            counts[i] = before[sources[i]];
        }
        output.size += rows;
    }

    /** Does all the input's rows at once, for a step that binds nothing: each matches as often as its weight says. */
    public void weigh(int[] weights) {
        int kept = 0;
        int all = 0;
        for (int i = 0; i < input.size; i++) {
            // Whether a row passes is hard to predict, so this does not branch on it.
            sources[kept] = i;
            kept += -weights[i] >>> (Integer.SIZE - 1);
            all |= weights[i];
        }
        addWritten(kept);
        for (int i = 0; all > 1 && i < kept; i++) {
            output.counts[i] = Counts.multiply(output.counts[i], weights[sources[i]]);
        }
        next = input.size;
    }

    /** The matches as whole rows. The frame's row must be as it was when the join was opened. */
    public Batch finish(int[] row, boolean mergesRuns) {
        int[] from = sources;
        for (int index = 0; index < isWritten.length; index++) {
            if (!isWritten[index]) {
                int[] before = input.column(output.slots[index], row);
                int[] column = output.columns[index];
                for (int i = 0, size = output.size; i < size; i++) {
                    column[i] = before[from[i]];
                }
            }
        }
        if (mergesRuns) {
            output.mergeRuns(from);
        }
        return output;
    }
}

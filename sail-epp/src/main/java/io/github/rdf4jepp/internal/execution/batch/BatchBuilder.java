package io.github.rdf4jepp.internal.execution.batch;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;

/** The batch in which an operator collects its rows. It tells when they are enough to hand on. */
public final class BatchBuilder extends Batch {
    /** Batches this small are not charged to the query's memory, so that a query can always go on. */
    private static final int UNCHARGED_ROWS = 64;

    /** The index of the input's row that the next rows extend. */
    public int source;

    private final Pace pace;
    private final Guard guard;
    private long[] ownCounts = {};
    private int capacity;
    private int mostRows = UNCHARGED_ROWS;
    private boolean isCharged;
    private int limit;
    private long workLimit;

    /** A builder of rows with these slots. */
    public BatchBuilder(int[] slots, Pace pace, Guard guard) {
        super(slots);
        this.pace = pace;
        this.guard = guard;
        this.sources = new int[0];
    }

    /** Begins on an input of so many rows. */
    public void open(int rows) {
        limit = pace == Pace.ROW ? 1 : pace == Pace.FULL ? Math.max(rows, mostRows) : rows;
        size = 0;
    }

    /** Drops the rows. If they filled the batch, the next may be larger. */
    public void clear() {
        if (size >= limit && pace != Pace.ROW) {
            if (limit >= mostRows && !isCharged) {
                isCharged = true;
                long bytes = (long) Batching.MOST_ROWS * (Long.BYTES + Integer.BYTES * (slots.length + 1));
                mostRows = guard.chargeIfAmple(bytes) ? Batching.MOST_ROWS : mostRows;
            }
            limit = Math.max(limit, pace == Pace.FULL ? mostRows : Math.min(2 * limit, mostRows));
        }
        size = 0;
        counts = ONES;
        workLimit = guard.work() + Batching.MOST_WORK_AHEAD;
    }

    /** How many more rows may be added. */
    public int room() {
        return limit - size;
    }

    /** Whether the rows should be handed on now. */
    public boolean isFull() {
        return size >= limit || (size > 0 && pace != Pace.FULL && guard.work() > workLimit);
    }

    /** Makes the arrays long enough for so many further rows. */
    public void reserve(int rows) {
        if (size + rows > capacity) {
            capacity = capacityFor(size + rows);
            sources = Arrays.copyOf(sources, capacity);
            for (int i = 0; i < columns.length; i++) {
                columns[i] = Arrays.copyOf(columns[i], capacity);
            }
            if (!countsOnce()) {
                ownCounts = Arrays.copyOf(ownCounts, capacity);
                counts = ownCounts;
            }
        }
    }

    /** The counts, for a caller that writes those of the rows it adds. */
    public long[] writableCounts() {
        if (countsOnce()) {
            ownCounts = ownCounts.length < capacity ? new long[capacity] : ownCounts;
            Arrays.fill(ownCounts, 0, size, 1);
            counts = ownCounts;
        }
        return counts;
    }

    /** Adds a frame's row, which stands for so many solutions. */
    public void add(int[] row, long count) {
        reserve(1);
        for (int i = 0; i < slots.length; i++) {
            columns[i][size] = row[slots[i]];
        }
        if (count != 1 || !countsOnce()) {
            writableCounts()[size] = count;
        }
        sources[size++] = source;
    }

    /** Adds a frame's row once for each of {@code ids[from..from + rows)}, with that id in one slot. */
    public void addEach(int[] row, int slot, int[] ids, int from, int rows) {
        reserve(rows);
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] == slot) {
                System.arraycopy(ids, from, columns[i], size, rows);
            } else {
                Arrays.fill(columns[i], size, size + rows, row[slots[i]]);
            }
        }
        finishRun(ONES, 0, rows);
    }

    /** Adds so many of another batch's rows, from an index on. Slots that it lacks are as in the frame's row. */
    public void addAll(Batch other, int from, int rows, int[] row) {
        reserve(rows);
        for (int i = 0; i < slots.length; i++) {
            int index = other.indexOf(slots[i]);
            if (index >= 0) {
                System.arraycopy(other.columns[index], from, columns[i], size, rows);
            } else {
                Arrays.fill(columns[i], size, size + rows, row[slots[i]]);
            }
        }
        finishRun(other.counts, from, rows);
    }

    private void finishRun(long[] theirCounts, int from, int rows) {
        if (theirCounts != ONES || !countsOnce()) {
            System.arraycopy(theirCounts, from, writableCounts(), size, rows);
        }
        Arrays.fill(sources, size, size + rows, source);
        size += rows;
    }
}

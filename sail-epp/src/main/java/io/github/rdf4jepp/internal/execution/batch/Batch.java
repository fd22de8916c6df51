package io.github.rdf4jepp.internal.execution.batch;

import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Some rows, as a column for each of some slots. Batches share arrays, so only its maker may write to one. */
public class Batch {
    /** The counts of rows that each stand for one solution. */
    public static final long[] ONES =
            LongStream.generate(() -> 1).limit(Batching.MOST_ROWS).toArray();

    /** The indexes of all rows. */
    public static final int[] INDEXES = IntStream.range(0, Batching.MOST_ROWS).toArray();

    /** The frame's row itself. */
    public static final Batch ONE_ROW = new Batch(new int[0], 1);

    private static final int[] NONE = {};

    public int size;

    /** How many equal solutions each row stands for. */
    public long[] counts = ONES;

    /** For each row that an operator gives, the index of the row that it extends. */
    public int[] sources = INDEXES;

    public final int[] slots;

    /** The ids of each of the slots. */
    public final int[][] columns;

    /** A batch with no rows yet. */
    public Batch(int[] slots) {
        this(slots, 0);
    }

    private Batch(int[] slots, int size) {
        this.slots = slots;
        this.size = size;
        this.columns = new int[slots.length][];
        Arrays.fill(columns, NONE);
    }

    /** The array if it has room for so many rows, or else a new one. */
    public static int[] room(int[] array, int rows) {
        return array.length >= rows ? array : new int[capacityFor(rows)];
    }

    /** The same for counts. */
    public static long[] room(long[] array, int rows) {
        return array.length >= rows ? array : new long[capacityFor(rows)];
    }

    /** Whether the slot has a column. */
    public final boolean has(int slot) {
        return indexOf(slot) >= 0;
    }

    /** The slot's id in each row. A slot without a column is as in the frame's row. */
    public final int[] column(int slot, int[] row) {
        int index = indexOf(slot);
        if (index >= 0) {
            return columns[index];
        }
        int[] same = new int[size];
        Arrays.fill(same, row[slot]);
        return same;
    }

    /** The ids of several slots in each row. */
    public final int[][] columns(int[] wanted, int[] row) {
        int[][] found = new int[wanted.length][];
        for (int i = 0; i < found.length; i++) {
            found[i] = column(wanted[i], row);
        }
        return found;
    }

    /** Whether every row binds the slot. */
    public final boolean binds(int slot, int[] row) {
        int index = indexOf(slot);
        if (index < 0) {
            return row[slot] >= 0;
        }
        int[] column = columns[index];
        int signs = 0;
        for (int i = 0; i < size; i++) {
            signs |= column[i];
        }
        return signs >= 0;
    }

    /** Whether no row binds the slot. */
    public final boolean leavesUnbound(int slot, int[] row) {
        int index = indexOf(slot);
        if (index < 0) {
            return row[slot] < 0;
        }
        int[] column = columns[index];
        int signs = -1;
        for (int i = 0; i < size; i++) {
            signs &= column[i];
        }
        return signs < 0;
    }

    /** Writes one of the rows into a frame's. */
    public final void load(int index, int[] row) {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = columns[i][index];
        }
    }

    /** A copy of the rows from one index to another, which stays as it is when this batch is filled again. */
    public final Batch copy(int from, int to) {
        Batch copy = new Batch(slots, to - from);
        Arrays.setAll(copy.columns, i -> Arrays.copyOfRange(columns[i], from, to));
        copy.counts = countsOnce() ? ONES : Arrays.copyOfRange(counts, from, to);
        copy.sources = Arrays.copyOfRange(sources, from, to);
        return copy;
    }

    /** Whether it is known that each row stands for one solution. */
    public final boolean countsOnce() {
        return counts == ONES;
    }

    /** The index of the slot's column, or -1. */
    public final int indexOf(int slot) {
        int index = slots.length - 1;
        while (index >= 0 && slots[index] != slot) {
            index--;
        }
        return index;
    }

    /** Growing by more than is asked spares a short result most of its allocations. */
    static int capacityFor(int rows) {
        return Math.max(rows, rows == 1 ? 1 : Math.min(Batching.MOST_ROWS, 4 * rows));
    }
}

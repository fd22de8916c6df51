package io.github.rdf4jepp.internal.execution.batch;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import java.util.Arrays;

/** Some rows, as a column for each of some slots. The other slots are as in the frame's row. */
public final class Batch {
    /** The columns of so many rows still fit the processor's nearest cache. */
    public static final int MOST_ROWS = 1024;

    private static final int[] NONE = {};

    /** How many equal solutions each row stands for. */
    public long[] counts = {};

    public int size;

    final int[] slots;
    final int[][] columns;

    /** A batch with no room yet. */
    public Batch(int[] slots) {
        this.slots = slots;
        this.columns = new int[slots.length][];
        Arrays.fill(columns, NONE);
    }

    /** The memory that one row takes. */
    public int bytesPerRow() {
        return Long.BYTES + Integer.BYTES * slots.length;
    }

    /** Drops the rows, and makes room for so many. */
    public void clear(int rows) {
        size = 0;
        if (rows > counts.length) {
            counts = new long[rows];
            for (int i = 0; i < columns.length; i++) {
                columns[i] = new int[rows];
            }
        }
    }

    /** Whether the slot has a column. */
    public boolean has(int slot) {
        return indexOf(slot) >= 0;
    }

    /** The slot's id in each row. */
    public int[] column(int slot, int[] row) {
        int index = indexOf(slot);
        if (index >= 0) {
            return columns[index];
        }
        int[] same = new int[size];
        Arrays.fill(same, row[slot]);
        return same;
    }

    /** The column of the slot that has this index among the batch's own. */
    public int[] columnAt(int index) {
        return columns[index];
    }

    /** The ids of several slots in each row. */
    public int[][] columns(int[] wanted, int[] row) {
        int[][] found = new int[wanted.length][];
        for (int i = 0; i < found.length; i++) {
            found[i] = column(wanted[i], row);
        }
        return found;
    }

    /** The same rows for another frame, which has other slots for some of these. The two share their arrays. */
    public Batch renamed(int[] own, int[] others, int[] row) {
        Batch view = new Batch(others);
        Arrays.setAll(view.columns, i -> column(own[i], row));
        view.counts = counts;
        view.size = size;
        return view;
    }

    /** Whether every row binds the slot. */
    public boolean binds(int slot, int[] row) {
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

    /** Writes one of the rows into the frame's. */
    public void load(int index, int[] row) {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = columns[i][index];
        }
    }

    /** Keeps only the rows at the first so many indexes, which ascend. */
    public void retain(int[] indexes, int count) {
        if (count < size) {
            for (int[] column : columns) {
                for (int i = 0; i < count; i++) {
                    column[i] = column[indexes[i]];
                }
            }
            for (int i = 0; i < count; i++) {
                counts[i] = counts[indexes[i]];
            }
            size = count;
        }
    }

    /** Makes one row of equal rows that follow each other. It overwrites the array, which has a place for each row. */
    void mergeRuns(int[] scratch) {
        Arrays.fill(scratch, 0, size, 0);
        for (int[] column : columns) {
            for (int i = 1; i < size; i++) {
                scratch[i] |= column[i] ^ column[i - 1];
            }
        }
        int runs = 0;
        for (int i = 0; i < size; i++) {
            if (i == 0 || scratch[i] != 0) {
                scratch[runs++] = i;
            } else {
                counts[scratch[runs - 1]] = Counts.add(counts[scratch[runs - 1]], counts[i]);
            }
        }
        retain(scratch, runs);
    }

    int indexOf(int slot) {
        int index = slots.length - 1;
        while (index >= 0 && slots[index] != slot) {
            index--;
        }
        return index;
    }
}

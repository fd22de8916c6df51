package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import java.util.Arrays;

/** Any number of rows of some slots, each with its count. */
final class RowBuffer {
    private static final int MERGE_BITS = 10;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    final int[] slots;
    private final int[][] columns;
    private long[] counts = {};

    /** The latest row with each hash, once rows are merged. */
    private int[] latest = {};

    private int size;

    RowBuffer(int[] slots) {
        this.slots = slots;
        this.columns = new int[slots.length][0];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    void dropFirst(int rows) {
        size -= rows;
        System.arraycopy(counts, rows, counts, 0, size);
        for (int[] column : columns) {
            System.arraycopy(column, rows, column, 0, size);
        }
    }

    void addAll(Batch rows, int[] row) {
        reserve(rows.size);
        System.arraycopy(rows.counts, 0, counts, size, rows.size);
        for (int i = 0; i < slots.length; i++) {
            System.arraycopy(rows.column(slots[i], row), 0, columns[i], size, rows.size);
        }
        size += rows.size;
    }

    /** Adds each row, or its count to an equal row from an index on, if one is at hand. */
    void mergeAll(Batch rows, int[] row, int from) {
        if (latest.length == 0) {
            latest = new int[1 << MERGE_BITS];
        }
        reserve(rows.size);
        int[][] given = rows.columns(slots, row);
        for (int index = 0; index < rows.size; index++) {
            int hash = 0;
            for (int i = 0; i < given.length; i++) {
                hash = (hash + given[i][index]) * GOLDEN_RATIO;
                columns[i][size] = given[i][index];
            }
            int place = hash >>> (Integer.SIZE - MERGE_BITS);
            int earlier = latest[place];
            if (earlier >= from && earlier < size && areEqual(earlier, size)) {
                counts[earlier] = Counts.add(counts[earlier], rows.counts[index]);
            } else {
                latest[place] = size;
                counts[size++] = rows.counts[index];
            }
        }
    }

    /** Makes so many rows from an index on those of a batch with the same slots. */
    void read(int from, int rows, Batch into) {
        into.clear(rows);
        into.size = rows;
        System.arraycopy(counts, from, into.counts, 0, rows);
        for (int i = 0; i < slots.length; i++) {
            System.arraycopy(columns[i], from, into.columnAt(i), 0, rows);
        }
    }

    private void reserve(int more) {
        if (size + more > counts.length) {
            counts = Arrays.copyOf(counts, 2 * (size + more));
            Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], counts.length));
        }
    }

    private boolean areEqual(int one, int other) {
        int differences = 0;
        for (int[] column : columns) {
            differences |= column[one] ^ column[other];
        }
        return differences == 0;
    }
}

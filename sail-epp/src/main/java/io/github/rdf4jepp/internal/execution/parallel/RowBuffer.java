package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import java.util.Arrays;

/** Rows of some slots, each with its count. */
final class RowBuffer {
    private static final int MERGE_BITS = 10;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final int[] slots;
    private int[] ids = {};
    private long[] counts = {};
    /** The latest row with each hash, once rows are merged. */
    private int[] latest = {};

    private int size;

    RowBuffer(int[] slots) {
        this.slots = slots;
    }

    int size() {
        return size;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    void add(int[] row, long count) {
        if (size == counts.length) {
            counts = Arrays.copyOf(counts, Math.max(1, 4 * size));
            ids = Arrays.copyOf(ids, counts.length * slots.length);
        }
        int at = size * slots.length;
        for (int slot : slots) {
            ids[at++] = row[slot];
        }
        counts[size++] = count;
    }

    /** Adds the row, or its count to an equal row from an index on, if one is at hand. */
    void merge(int[] row, long count, int from) {
        if (latest.length == 0) {
            latest = new int[1 << MERGE_BITS];
        }
        int hash = 0;
        for (int slot : slots) {
            hash = (hash + row[slot]) * GOLDEN_RATIO;
        }
        int place = hash >>> (Integer.SIZE - MERGE_BITS);
        int index = latest[place];
        if (index >= from && index < size && holds(index, row)) {
            counts[index] = Counts.add(counts[index], count);
        } else {
            latest[place] = size;
            add(row, count);
        }
    }

    /** Writes the row at an index into the slots, and gives its count. */
    long read(int index, int[] row) {
        int at = index * slots.length;
        for (int slot : slots) {
            row[slot] = ids[at++];
        }
        return counts[index];
    }

    /** Gives the slots the values that they have in another row. */
    void copySlots(int[] from, int[] into) {
        for (int slot : slots) {
            into[slot] = from[slot];
        }
    }

    private boolean holds(int index, int[] row) {
        int at = index * slots.length;
        for (int slot : slots) {
            if (ids[at++] != row[slot]) {
                return false;
            }
        }
        return true;
    }
}

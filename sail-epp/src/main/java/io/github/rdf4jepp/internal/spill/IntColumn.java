package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A list of integers, on the heap while the query's budget allows and in a temporary file from then on. */
public final class IntColumn {
    private static final int[] NONE = {};
    /** Columns this short are not charged, so that a short-lived one costs nothing to keep track of. */
    private static final int UNCHARGED = 256;

    private final Guard guard;
    private int[] heap = NONE;
    private @Nullable SpillFile file;
    private int capacity;
    private int size;

    /** An empty column. */
    public IntColumn(Guard guard) {
        this.guard = guard;
    }

    /** How many integers there are. */
    public int size() {
        return size;
    }

    /** The integer at an index. */
    public int get(int index) {
        SpillFile spilled = file;
        return spilled == null ? heap[index] : spilled.get(index);
    }

    /** Replaces the integer at an index. */
    public void set(int index, int value) {
        SpillFile spilled = file;
        if (spilled == null) {
            heap[index] = value;
        } else {
            spilled.set(index, value);
        }
    }

    /** The long that takes this index and the next. */
    public long getLong(int index) {
        return (long) get(index) << Integer.SIZE | Integer.toUnsignedLong(get(index + 1));
    }

    /** Puts a long at this index and the next. */
    public void setLong(int index, long value) {
        set(index, (int) (value >>> Integer.SIZE));
        set(index + 1, (int) value);
    }

    /** Appends an integer. */
    public void add(int value) {
        if (size == capacity) {
            reserve(size + 1L);
        }
        set(size++, value);
    }

    /** Appends zeros until there are at least so many integers. */
    public void growTo(long count) {
        if (count > size) {
            if (count > capacity) {
                reserve(count);
            }
            size = (int) count;
        }
    }

    /** Empties the column, and gives its memory or its file back. */
    public void clear() {
        SpillFile spilled = file;
        if (spilled != null) {
            guard.forget(spilled);
            spilled.close();
            file = null;
        }
        dropHeap();
        capacity = 0;
        size = 0;
    }

    private void reserve(long count) {
        if (count > Integer.MAX_VALUE - Integer.SIZE) {
            throw guard.exceeded(", and one of its tables is too large even for a temporary file");
        }
        int wanted = (int) Math.min(Integer.MAX_VALUE - Integer.SIZE, Math.max(count, Math.max(16, 2L * capacity)));
        SpillFile spilled = file;
        if (spilled != null) {
            capacity = spilled.reserve((int) count);
        } else if (wanted <= UNCHARGED || guard.chargeIfAmple(bytesOf(wanted))) {
            int[] larger = Arrays.copyOf(heap, wanted);
            dropHeap();
            heap = larger;
            capacity = wanted;
        } else {
            spill((int) count);
        }
    }

    private void spill(int count) {
        SpillFile spilled = guard.remember(new SpillFile(guard));
        capacity = spilled.reserve(count);
        for (int index = 0; index < size; index++) {
            spilled.set(index, heap[index]);
        }
        dropHeap();
        file = spilled;
    }

    private void dropHeap() {
        if (heap.length > UNCHARGED) {
            guard.release(bytesOf(heap.length));
        }
        heap = NONE;
    }

    private static long bytesOf(int count) {
        return (long) count * Integer.BYTES;
    }
}

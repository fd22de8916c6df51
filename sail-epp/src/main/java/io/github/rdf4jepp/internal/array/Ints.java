package io.github.rdf4jepp.internal.array;

import java.nio.IntBuffer;
import java.util.Arrays;

/** An array of integers, on the heap or in a mapped file. */
public final class Ints {
    /** What one mapping can hold. */
    public static final int MOST_MAPPED = Integer.MAX_VALUE / Integer.BYTES;

    private static final int[] NOT_ON_HEAP = {};
    private static final IntBuffer NOT_MAPPED = IntBuffer.allocate(0);

    /** Empty if the integers are mapped. So the test of an index tells the two apart, which an array needs in any case. */
    private final int[] heap;

    private final IntBuffer mapped;
    private final int length;

    /** The array itself. */
    public Ints(int[] heap) {
        this.heap = heap;
        this.mapped = NOT_MAPPED;
        this.length = heap.length;
    }

    Ints(IntBuffer mapped) {
        this.heap = NOT_ON_HEAP;
        this.mapped = mapped;
        this.length = mapped.capacity();
    }

    /** The integer at an index. */
    public int get(int index) {
        return index < heap.length ? heap[index] : mapped.get(index);
    }

    /** Changes it. */
    public void set(int index, int value) {
        if (index < heap.length) {
            heap[index] = value;
        } else {
            mapped.put(index, value);
        }
    }

    /** Adds to it, and gives the sum. */
    public int add(int index, int amount) {
        int sum = get(index) + amount;
        set(index, sum);
        return sum;
    }

    /** How many integers there are. */
    public int length() {
        return length;
    }

    /** Whether they are in a file. */
    public boolean isMapped() {
        return heap.length < length;
    }

    /** The array on the heap, which is empty if they are in a file. The caller must not change it. */
    public int[] heap() {
        return heap;
    }

    /** What they take of the heap. */
    public long heapBytes() {
        return (long) Integer.BYTES * heap.length;
    }

    /** The first so many, without the room for the others. */
    public Ints first(int count) {
        if (count == length) {
            return this;
        }
        return isMapped() ? new Ints(mapped.slice(0, count)) : new Ints(Arrays.copyOf(heap, count));
    }

    /** A copy of the first so many, on the heap. */
    public int[] toArray(int count) {
        int[] copy = new int[count];
        buffer().get(0, copy);
        return copy;
    }

    /** Copies the first so many to the start of another array. */
    public void copyTo(Ints target, int count) {
        target.buffer().put(0, buffer(), 0, count);
    }

    IntBuffer buffer() {
        return isMapped() ? mapped : IntBuffer.wrap(heap);
    }
}

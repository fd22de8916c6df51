package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayDeque;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Terms, each once with all the graphs that give it. It keeps their order, so that it is also the queue of a search. */
final class Answers {
    private static final int LIST_ONLY = 16;
    private static final int BYTES_PER_TERM = 4 * Integer.BYTES;
    private static final int[] EMPTY = {};

    private final GraphSets sets;
    private final LongConsumer memory;

    /** Each term, followed by its graphs. */
    private int[] entries = EMPTY;

    /** Open addressing; each slot holds an index plus one. */
    private int[] slots = EMPTY;

    private int size;
    private int taken;
    private @Nullable IntArrayDeque again;

    /** {@code memory} is told of the bytes that it is about to take. */
    Answers(GraphSets sets, LongConsumer memory) {
        this.sets = sets;
        this.memory = memory;
    }

    /** Adds a term, and tells whether it is new or has gained graphs. */
    boolean add(int term, int graphs) {
        int index = indexOf(term);
        if (index >= 0) {
            return widen(index, graphs);
        } else if (2 * size == entries.length) {
            grow();
        }
        if (slots.length > 0) {
            slots[slotOf(term)] = size + 1;
        }
        entries[2 * size] = term;
        entries[2 * size++ + 1] = graphs;
        return true;
    }

    int size() {
        return size;
    }

    /** How many of the first terms {@link #take} has given. */
    int taken() {
        return taken;
    }

    int term(int index) {
        return entries[2 * index];
    }

    int graphs(int index) {
        return entries[2 * index + 1];
    }

    /** The index of the term, or -1. */
    int indexOf(int term) {
        if (slots.length > 0) {
            return slots[slotOf(term)] - 1;
        }
        for (int i = 0; i < size; i++) {
            if (term(i) == term) {
                return i;
            }
        }
        return -1;
    }

    /** The index of a term that is new or has gained graphs since it was last taken, or -1. */
    int take() {
        if (taken < size) {
            return taken++;
        }
        return again == null || again.isEmpty() ? -1 : again.removeFirst();
    }

    private boolean widen(int index, int graphs) {
        if (sets.covers(graphs(index), graphs)) {
            return false;
        }
        entries[2 * index + 1] = sets.either(graphs(index), graphs);
        if (index < taken) {
            again = again == null ? new IntArrayDeque() : again;
            again.addLast(index);
        }
        return true;
    }

    private int slotOf(int term) {
        int mask = slots.length - 1;
        int slot = BitMixer.mixPhi(term) & mask;
        while (slots[slot] != 0 && term(slots[slot] - 1) != term) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        int capacity = size < LIST_ONLY ? Math.max(LIST_ONLY / 4, 4 * size) : Math.multiplyExact(size, 2);
        memory.accept((long) (capacity - size) * BYTES_PER_TERM);
        entries = Arrays.copyOf(entries, 2 * capacity);
        if (capacity > LIST_ONLY) {
            slots = new int[2 * capacity];
            for (int i = 0; i < size; i++) {
                slots[slotOf(term(i))] = i + 1;
            }
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.relation;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Terms, each once with all the graphs that give it. It keeps their order, so that it is also the queue of a search. */
public final class Reached implements Sink {
    private static final int LIST_ONLY = 16;
    private static final int BYTES_PER_TERM = 4 * Integer.BYTES;
    private static final int[] EMPTY = {};

    private final Tables tables;

    /** Each term, followed by its graphs. */
    private int[] entries = EMPTY;

    /** Open addressing; each slot holds an index plus one. */
    private int[] slots = EMPTY;

    private int size;
    private int taken;
    private @Nullable IntArrayDeque again;

    /** No terms yet. */
    public Reached(Tables tables) {
        this.tables = tables;
    }

    @Override
    public void add(int term, int graphs) {
        if (graphs == GraphSets.NONE) {
            return;
        } else if (2 * size == entries.length) {
            grow();
        }
        int index;
        if (slots.length == 0) {
            index = indexOf(term);
        } else {
            int slot = slotOf(term);
            index = slots[slot] - 1;
            if (index < 0) {
                slots[slot] = size + 1;
            }
        }
        if (index < 0) {
            entries[2 * size] = term;
            entries[2 * size++ + 1] = graphs;
        } else if (graphs(index) != graphs) {
            widen(index, graphs);
        }
    }

    /** How many terms there are. */
    public int size() {
        return size;
    }

    /** The term that was added at this index. */
    public int term(int index) {
        return entries[2 * index];
    }

    /** The graphs of the term at this index. */
    public int graphs(int index) {
        return entries[2 * index + 1];
    }

    /** The graphs that give the term, or {@link GraphSets#NONE}. */
    public int graphsOf(int term) {
        int index = indexOf(term);
        return index < 0 ? GraphSets.NONE : graphs(index);
    }

    /** The index of a term that is new or has gained graphs since it was last taken, or -1. */
    public int take() {
        if (taken < size) {
            return taken++;
        }
        return again == null || again.isEmpty() ? -1 : again.removeFirst();
    }

    /** Passes each term on, as a conclusion that also needs a premise from these graphs. */
    public void passTo(Sink sink, int graphs) {
        tables.guard.spend(size);
        for (int i = 0; i < size; i++) {
            sink.add(term(i), tables.sets.both(graphs, graphs(i)));
        }
    }

    boolean covers(Reached other) {
        for (int i = 0; i < other.size; i++) {
            if (!tables.sets.covers(graphsOf(other.term(i)), other.graphs(i))) {
                return false;
            }
        }
        return true;
    }

    private void widen(int index, int graphs) {
        if (!tables.sets.covers(graphs(index), graphs)) {
            entries[2 * index + 1] = tables.sets.either(graphs(index), graphs);
            if (index < taken) {
                again = again == null ? new IntArrayDeque() : again;
                again.addLast(index);
            }
        }
    }

    private int indexOf(int term) {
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
        tables.charge((long) (capacity - size) * BYTES_PER_TERM);
        entries = Arrays.copyOf(entries, 2 * capacity);
        if (capacity > LIST_ONLY) {
            slots = new int[2 * capacity];
            for (int i = 0; i < size; i++) {
                slots[slotOf(term(i))] = i + 1;
            }
        }
    }
}

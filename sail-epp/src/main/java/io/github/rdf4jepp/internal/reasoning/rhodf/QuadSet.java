package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;

/** A set of triples with their contexts. */
final class QuadSet {
    private static final int IDS = 4;
    private static final int FIRST_CAPACITY = 8;

    /** The ids, and two hash slots. */
    private static final int BYTES_PER_QUAD = (IDS + 2) * Integer.BYTES;

    private final Guard memory;
    private int[] ids = new int[IDS * FIRST_CAPACITY];

    /** Open addressing; each slot holds an index plus one. */
    private int[] slots = new int[2 * FIRST_CAPACITY];

    private int size;

    QuadSet(Guard guard) {
        memory = guard.child();
    }

    /** Adds the quad, and tells whether it was new. */
    boolean add(int subject, int predicate, int object, int context) {
        memory.tick();
        if (size * IDS == ids.length) {
            grow();
        }
        int slot = slotOf(subject, predicate, object, context);
        if (slots[slot] != 0) {
            return false;
        }
        int at = size * IDS;
        ids[at] = subject;
        ids[at + 1] = predicate;
        ids[at + 2] = object;
        ids[at + 3] = context;
        slots[slot] = ++size;
        return true;
    }

    void release() {
        memory.releaseAll();
    }

    /** The slot that has the quad, or the empty one where it belongs. */
    private int slotOf(int subject, int predicate, int object, int context) {
        int mask = slots.length - 1;
        int hash = BitMixer.mix32(BitMixer.mixPhi(BitMixer.mixPhi(subject) + object) + 31 * predicate + 961 * context);
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            int at = (slots[slot] - 1) * IDS;
            if (at < 0
                    || (ids[at] == subject
                            && ids[at + 1] == predicate
                            && ids[at + 2] == object
                            && ids[at + 3] == context)) {
                return slot;
            }
        }
    }

    private void grow() {
        memory.charge((long) size * BYTES_PER_QUAD);
        ids = Arrays.copyOf(ids, Math.multiplyExact(ids.length, 2));
        slots = new int[slots.length * 2];
        for (int index = 0; index < size; index++) {
            int at = index * IDS;
            slots[slotOf(ids[at], ids[at + 1], ids[at + 2], ids[at + 3])] = index + 1;
        }
    }
}

package io.github.rdf4jepp.internal.engine;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A set of ids for when there are very many sets: a hash table while that is smaller, and then a bit set. */
final class CompactSet {
    private static final int[] EMPTY = {};

    /** Open addressing; each slot holds an id plus one. */
    private int[] slots = EMPTY;

    private long @Nullable [] bits;
    private int size;
    private int highest;

    boolean add(int id, Guard guard) {
        if (bits == null && size * 2 >= slots.length) {
            grow(id, guard);
        }
        if (bits == null) {
            int slot = slotOf(id);
            if (slots[slot] != 0) {
                return false;
            }
            slots[slot] = id + 1;
            highest = Math.max(highest, id);
        } else {
            int word = id >>> 6;
            if (word >= bits.length) {
                int length = word + 1 + word / 4;
                guard.charge((long) (length - bits.length) * Long.BYTES);
                bits = Arrays.copyOf(bits, length);
            } else if ((bits[word] & (1L << id)) != 0) {
                return false;
            }
            bits[word] |= 1L << id;
        }
        size++;
        return true;
    }

    boolean contains(int id) {
        if (bits == null) {
            return size > 0 && slots[slotOf(id)] != 0;
        }
        return id >>> 6 < bits.length && (bits[id >>> 6] & (1L << id)) != 0;
    }

    int size() {
        return size;
    }

    int[] toArray() {
        int[] ids = new int[size];
        int count = 0;
        for (int slot : slots) {
            if (slot != 0) {
                ids[count++] = slot - 1;
            }
        }
        for (int word = 0; bits != null && word < bits.length; word++) {
            for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
                ids[count++] = (word << 6) + Long.numberOfTrailingZeros(rest);
            }
        }
        return ids;
    }

    private int slotOf(int id) {
        int mask = slots.length - 1;
        int slot = BitMixer.mixPhi(id) & mask;
        while (slots[slot] != 0 && slots[slot] != id + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow(int coming, Guard guard) {
        int[] members = toArray();
        int capacity = Math.max(8, slots.length * 4);
        int words = (Math.max(highest, coming) >>> 6) + 1;
        guard.release((long) slots.length * Integer.BYTES);
        if (words <= capacity / 2) {
            guard.charge((long) words * Long.BYTES);
            bits = new long[words];
            slots = EMPTY;
        } else {
            guard.charge((long) capacity * Integer.BYTES);
            slots = new int[capacity];
        }
        size = 0;
        for (int member : members) {
            add(member, guard);
        }
    }
}

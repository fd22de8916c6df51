package io.github.rdf4jepp.internal.engine.fixpoint;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A set of ids for when there are very many sets: a hash table while that is smaller, and then a bit set. */
final class CompactSet {
    private static final int[] EMPTY = {};

    /** Open addressing; each slot holds an id plus one. */
    private int[] slots = EMPTY;

    private long @Nullable [] bits;
    private int size;
    private int highest;
    /** Local ids are far beyond the reach of a bit set. */
    private @Nullable IntHashSet locals;

    /** The members in the order in which they came, if that is kept. Otherwise their order depends on the ids. */
    private final @Nullable IntArrayList arrivals;

    CompactSet(boolean keepsOrder) {
        arrivals = keepsOrder ? new IntArrayList(0) : null;
    }

    boolean add(int id, Guard guard) {
        boolean isNew = insert(id, guard);
        if (isNew && arrivals != null) {
            guard.charge(2L * Integer.BYTES);
            arrivals.add(id);
        }
        return isNew;
    }

    private boolean insert(int id, Guard guard) {
        if (id >= Terms.FIRST_LOCAL) {
            return addLocal(id, guard);
        } else if (bits == null && size * 2 >= slots.length) {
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
                bits = bitsOfAtLeast(word + 1 + word / 4, guard);
            } else if ((bits[word] & (1L << id)) != 0) {
                return false;
            }
            bits[word] |= 1L << id;
        }
        size++;
        return true;
    }

    /** Adds the members of another set, 64 at a time if both are bit sets, and reports those that are new. */
    void addAll(CompactSet other, Guard guard, @Nullable IntConsumer onNew) {
        long[] theirs = other.bits;
        if (theirs == null || arrivals != null) {
            for (int id : other.toArray()) {
                if (add(id, guard) && onNew != null) {
                    onNew.accept(id);
                }
            }
            return;
        }
        for (int id : other.locals == null ? EMPTY : other.locals.toArray()) {
            if (addLocal(id, guard) && onNew != null) {
                onNew.accept(id);
            }
        }
        long[] mine = bitsOfAtLeast(theirs.length, guard);
        for (int word = 0; word < theirs.length; word++) {
            long added = theirs[word] & ~mine[word];
            mine[word] |= added;
            size += Long.bitCount(added);
            for (; onNew != null && added != 0; added &= added - 1) {
                onNew.accept((word << 6) + Long.numberOfTrailingZeros(added));
            }
        }
    }

    boolean contains(int id) {
        if (id >= Terms.FIRST_LOCAL) {
            return locals != null && locals.contains(id);
        } else if (bits == null) {
            return slots.length > 0 && slots[slotOf(id)] != 0;
        }
        return id >>> 6 < bits.length && (bits[id >>> 6] & (1L << id)) != 0;
    }

    int size() {
        return size;
    }

    int[] toArray() {
        if (arrivals != null) {
            return arrivals.toArray();
        }
        int[] ids = locals == null ? new int[size] : Arrays.copyOf(locals.toArray(), size);
        int count = locals == null ? 0 : locals.size();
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

    private boolean addLocal(int id, Guard guard) {
        if (locals == null) {
            locals = new IntHashSet();
        }
        boolean isNew = locals.add(id);
        if (isNew) {
            guard.charge(3L * Integer.BYTES);
            size++;
        }
        return isNew;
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
        int capacity = Math.max(8, slots.length * 4);
        int words = (Math.max(highest, coming) >>> 6) + 1;
        if (words <= capacity / 2) {
            bitsOfAtLeast(words, guard);
            return;
        }
        int[] members = toArray();
        guard.charge((long) (capacity - slots.length) * Integer.BYTES);
        slots = new int[capacity];
        for (int member : members) {
            if (member < Terms.FIRST_LOCAL) {
                slots[slotOf(member)] = member + 1;
            }
        }
    }

    /** Makes this a bit set, with room for so many words. */
    private long[] bitsOfAtLeast(int words, Guard guard) {
        long[] current = bits == null ? new long[0] : bits;
        int length = Math.max(words, (highest >>> 6) + 1);
        if (current.length < length) {
            guard.charge((long) (length - current.length) * Long.BYTES);
            current = Arrays.copyOf(current, length);
        }
        for (int slot : slots) {
            if (slot != 0) {
                current[(slot - 1) >>> 6] |= 1L << (slot - 1);
            }
        }
        guard.release((long) slots.length * Integer.BYTES);
        slots = EMPTY;
        bits = current;
        return current;
    }
}

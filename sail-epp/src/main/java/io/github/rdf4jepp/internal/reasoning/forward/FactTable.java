package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of one relation, numbered in the order of their coming. A fact that is removed keeps its number, and has it
 * again if it comes back. The index of each end is made when it is first read.
 */
final class FactTable {
    static final int ALIVE = 1;

    /** A removal has taken one of its derivations, and it is not yet known whether it has another. */
    static final int DOUBTED = 2;

    /** A user's rule concludes it. */
    static final int ASSERTED = 4;

    /** A {@link QueryRule} concludes it. */
    static final int PINNED = 8;

    /** The rest of a state counts the stored statements that it stands for. */
    static final int STORED = 16;

    private static final int BYTES = 320;
    private static final int BYTES_PER_FACT = 3 * Integer.BYTES;
    private static final int BYTES_PER_INDEXED_FACT = 4 * Integer.BYTES;

    final long key;

    /** The subjects whose facts have changed since someone last took them. */
    final IntArrayList changed = new IntArrayList(0);

    int[] subjects = {};
    int[] objects = {};
    int[] states = {};
    int size;
    int alive;

    /** The facts before this one have been offered to the rules. */
    int processed;

    /** And those before this one to the wide rules too. */
    int joined;

    boolean isQueued;

    /** Whether it has ever had more than the stored triples as they are. */
    boolean isDerived;

    /** The time of its last change, on the clock of its {@link FactStore}. */
    long changedAt;

    /** The rules that read it, once someone has looked them up. */
    Triggers.@Nullable OfRelation triggers;

    private final LongConsumer memory;
    private int[] slots = new int[2];
    private int @Nullable [] rounds;
    private @Nullable Index bySubject;
    private @Nullable Index byObject;

    /** Chains the facts that have the same term at one end, the latest first. */
    static final class Index {
        private final IntIntHashMap latest = new IntIntHashMap();
        private int[] earlier = {};
        private int[] lengths = {};

        /** The latest fact with the term, or -1. */
        int first(int term) {
            return latest.get(term) - 1;
        }

        int next(int fact) {
            return earlier[fact];
        }

        /** With the facts that were removed. */
        int count(int term) {
            int first = first(term);
            return first < 0 ? 0 : lengths[first];
        }

        private void add(int term, int fact) {
            int before = latest.put(term, fact + 1) - 1;
            earlier[fact] = before;
            lengths[fact] = before < 0 ? 1 : lengths[before] + 1;
        }

        private void grow(int capacity) {
            earlier = Arrays.copyOf(earlier, capacity);
            lengths = Arrays.copyOf(lengths, capacity);
        }
    }

    /** {@code memory} is told of the bytes that it is about to take. */
    FactTable(long key, LongConsumer memory) {
        this.key = key;
        this.memory = memory;
        memory.accept(BYTES);
    }

    static boolean isStated(int state) {
        return state >= ASSERTED;
    }

    int predicate() {
        return Layers.predicateOf(key);
    }

    boolean isAlive(int fact) {
        return fact >= 0 && (states[fact] & ALIVE) != 0;
    }

    /** The number of the fact, alive or not; or -1. */
    int find(int subject, int object) {
        return slots[slotOf(subject, object)] - 1;
    }

    /** The number of the fact. A new one is not yet alive. */
    int findOrAppend(int subject, int object) {
        int slot = slotOf(subject, object);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        } else if (size == subjects.length) {
            grow();
        }
        int fact = size++;
        subjects[fact] = subject;
        objects[fact] = object;
        slots[slot] = size;
        if (bySubject != null) {
            bySubject.add(subject, fact);
        }
        if (byObject != null) {
            byObject.add(object, fact);
        }
        if (2 * size > slots.length) {
            rehash();
        }
        return fact;
    }

    /** The index by subject, or else by object. */
    Index index(boolean ofSubjects) {
        Index index = ofSubjects ? bySubject : byObject;
        if (index == null) {
            memory.accept((long) BYTES_PER_INDEXED_FACT * subjects.length);
            index = new Index();
            index.grow(subjects.length);
            for (int fact = 0; fact < size; fact++) {
                index.add(ofSubjects ? subjects[fact] : objects[fact], fact);
            }
            bySubject = ofSubjects ? index : bySubject;
            byObject = ofSubjects ? byObject : index;
        }
        return index;
    }

    /** How many times {@link QueryRule}s had been applied when the fact came. */
    int round(int fact) {
        return rounds == null ? 0 : rounds[fact];
    }

    void setRound(int fact, int round) {
        if (rounds == null && round > 0) {
            memory.accept((long) Integer.BYTES * subjects.length);
            rounds = new int[subjects.length];
        }
        if (rounds != null) {
            rounds[fact] = round;
        }
    }

    /** The living facts that match, as they are when the cursor comes to them. */
    Cursor match(int subject, int object) {
        return new Cursor(subject, object);
    }

    /** A cursor that also tells the number of its fact. */
    final class Cursor extends Triples {
        int fact;

        private final @Nullable Index index;
        private final boolean isScan;
        private int next;

        private Cursor(int wantedSubject, int wantedObject) {
            predicate = predicate();
            isScan = wantedSubject == Graph.ANY && wantedObject == Graph.ANY;
            if ((wantedSubject == Graph.ANY) == (wantedObject == Graph.ANY)) {
                index = null;
                next = isScan ? size - 1 : find(wantedSubject, wantedObject);
            } else {
                index = index(wantedObject == Graph.ANY);
                next = index.first(wantedObject == Graph.ANY ? wantedSubject : wantedObject);
            }
        }

        @Override
        public boolean next() {
            while (next >= 0) {
                fact = next;
                next = index != null ? index.next(fact) : isScan ? fact - 1 : -1;
                if ((states[fact] & ALIVE) != 0) {
                    subject = subjects[fact];
                    object = objects[fact];
                    return true;
                }
            }
            return false;
        }
    }

    private int slotOf(int subject, int object) {
        int mask = slots.length - 1;
        int slot = BitMixer.mixPhi((long) subject << Integer.SIZE | object) & mask;
        for (int fact = slots[slot] - 1; fact >= 0; fact = slots[slot] - 1) {
            if (subjects[fact] == subject && objects[fact] == object) {
                break;
            }
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        int capacity = Math.addExact(size, Math.max(4, size < 1 << 16 ? size : size / 2));
        int indexes = (bySubject == null ? 0 : 1) + (byObject == null ? 0 : 1);
        memory.accept((long) (capacity - size)
                * (BYTES_PER_FACT + indexes * BYTES_PER_INDEXED_FACT + (rounds == null ? 0 : Integer.BYTES)));
        subjects = Arrays.copyOf(subjects, capacity);
        objects = Arrays.copyOf(objects, capacity);
        states = Arrays.copyOf(states, capacity);
        rounds = rounds == null ? null : Arrays.copyOf(rounds, capacity);
        if (bySubject != null) {
            bySubject.grow(capacity);
        }
        if (byObject != null) {
            byObject.grow(capacity);
        }
    }

    private void rehash() {
        int length = Math.multiplyExact(slots.length, slots.length < 1 << 16 ? 4 : 2);
        memory.accept((long) Integer.BYTES * (length - slots.length));
        slots = new int[length];
        for (int fact = 0; fact < size; fact++) {
            int slot = BitMixer.mixPhi((long) subjects[fact] << Integer.SIZE | objects[fact]) & (length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (length - 1);
            }
            slots[slot] = fact + 1;
        }
    }
}

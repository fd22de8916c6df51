package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The visits that a {@link WalkSearch} has yet to settle, best first. One that gets better is added again. */
abstract class Agenda {
    abstract void add(int visit, long cost, long length);

    abstract int size();

    /** Takes the best. There must be one, as for {@link #cost} and {@link #length}. */
    abstract int poll();

    abstract long cost();

    abstract long length();

    /** For a search without costs in which no move adds more than one to the length. */
    static final class Levels extends Agenda {
        private IntArrayList current = new IntArrayList();
        private IntArrayList next = new IntArrayList();
        private int taken;
        private long level;

        @Override
        void add(int visit, long cost, long length) {
            (length == level ? current : next).add(visit);
        }

        @Override
        int size() {
            return current.size() - taken + next.size();
        }

        @Override
        int poll() {
            turn();
            return current.buffer[taken++];
        }

        @Override
        long cost() {
            return Amounts.ZERO;
        }

        @Override
        long length() {
            turn();
            return level;
        }

        private void turn() {
            if (taken == current.size()) {
                IntArrayList done = current;
                current = next;
                next = done;
                next.elementsCount = 0;
                taken = 0;
                level++;
            }
        }
    }

    /**
     * A binary heap of keys that hold both cost and length, which is several times as fast as comparing the two. At the first
     * entry that does not fit a key, it hands all over to a {@link Heap}.
     */
    static final class PackedHeap extends Agenda {
        private static final int LENGTH_BITS = 16;
        private static final long MOST_MILLIONTHS = Long.MAX_VALUE >>> LENGTH_BITS;
        private static final int FIRST_SIZE = 16;

        private final Amounts amounts;
        private final Guard guard;
        private long[] keys = new long[FIRST_SIZE];
        private int[] visits = new int[FIRST_SIZE];
        private int size;
        private @Nullable Heap wide;

        PackedHeap(Amounts amounts, Guard guard) {
            this.amounts = amounts;
            this.guard = guard;
        }

        @Override
        void add(int visit, long cost, long length) {
            long millionths = Amounts.millionths(cost);
            if (wide != null || millionths > MOST_MILLIONTHS || length >>> LENGTH_BITS != 0) {
                widened().add(visit, cost, length);
                return;
            } else if (size + 1 == keys.length) {
                keys = Growth.doubled(keys, guard);
                visits = Growth.doubled(visits, guard);
            }
            rise(++size, millionths << LENGTH_BITS | length, visit);
        }

        @Override
        int size() {
            return wide == null ? size : wide.size();
        }

        /** The last entry belongs near the bottom, so the hole sinks all the way and the entry rises from there. */
        @Override
        int poll() {
            if (wide != null) {
                return wide.poll();
            }
            long[] heap = keys;
            int best = visits[1];
            int last = size--;
            int hole = 1;
            for (int child = 2; child < last; child = 2 * hole) {
                child += (int) (heap[child + 1] - heap[child] >>> Long.SIZE - 1);
                heap[hole] = heap[child];
                visits[hole] = visits[child];
                hole = child;
            }
            if (hole != last) {
                rise(hole, heap[last], visits[last]);
            }
            return best;
        }

        @Override
        long cost() {
            return wide == null ? Amounts.ofMillionths(keys[1] >>> LENGTH_BITS) : wide.cost();
        }

        @Override
        long length() {
            return wide == null ? keys[1] & (1 << LENGTH_BITS) - 1 : wide.length();
        }

        private void rise(int from, long key, int visit) {
            int hole = from;
            for (; hole > 1 && key < keys[hole >>> 1]; hole >>>= 1) {
                keys[hole] = keys[hole >>> 1];
                visits[hole] = visits[hole >>> 1];
            }
            keys[hole] = key;
            visits[hole] = visit;
        }

        private Heap widened() {
            if (wide == null) {
                Heap heap = new Heap(amounts, guard);
                while (size > 0) {
                    long cost = cost();
                    long length = length();
                    heap.add(poll(), cost, length);
                }
                wide = heap;
            }
            return wide;
        }
    }

    /** A binary heap for any costs and lengths. */
    private static final class Heap extends Agenda {
        private static final int BYTES_PER_ENTRY = 48;

        private final PriorityQueue<QueuedVisit> entries;
        private final Guard guard;
        private int mostEntries;

        private record QueuedVisit(int visit, long cost, long length) {}

        Heap(Amounts amounts, Guard guard) {
            this.entries = new PriorityQueue<>(
                    (left, right) -> amounts.compare(left.cost, left.length, right.cost, right.length));
            this.guard = guard;
        }

        @Override
        void add(int visit, long cost, long length) {
            if (entries.size() == mostEntries) {
                guard.charge(BYTES_PER_ENTRY);
                mostEntries++;
            }
            entries.add(new QueuedVisit(visit, cost, length));
        }

        @Override
        int size() {
            return entries.size();
        }

        @Override
        int poll() {
            return entries.remove().visit;
        }

        @Override
        long cost() {
            return entries.element().cost;
        }

        @Override
        long length() {
            return entries.element().length;
        }
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;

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

    /** A binary heap, with the cost, length and visit of an entry side by side. */
    static final class Heap extends Agenda {
        private static final int WIDTH = 3;

        private final Amounts amounts;
        private final Guard guard;
        private long[] entries = new long[8 * WIDTH];
        private int size;

        Heap(Amounts amounts, Guard guard) {
            this.amounts = amounts;
            this.guard = guard;
        }

        @Override
        void add(int visit, long cost, long length) {
            if (size * WIDTH == entries.length) {
                entries = Growth.doubled(entries, guard);
            }
            rise(size++, cost, length, visit);
        }

        @Override
        int size() {
            return size;
        }

        /** The last entry belongs near the bottom, so the hole sinks all the way and the entry rises from there. */
        @Override
        int poll() {
            long[] heap = entries;
            int best = (int) heap[2];
            int last = --size;
            int hole = 0;
            for (int child = 1; child < last; child = 2 * hole + 1) {
                int at = child * WIDTH;
                child += amounts.compare(heap[at + WIDTH], heap[at + WIDTH + 1], heap[at], heap[at + 1])
                        >>> Integer.SIZE - 1;
                move(child, hole);
                hole = child;
            }
            if (hole != last) {
                rise(hole, heap[last * WIDTH], heap[last * WIDTH + 1], heap[last * WIDTH + 2]);
            }
            return best;
        }

        @Override
        long cost() {
            return entries[0];
        }

        @Override
        long length() {
            return entries[1];
        }

        private void rise(int from, long cost, long length, long visit) {
            long[] heap = entries;
            int hole = from;
            while (hole > 0) {
                int parent = (hole - 1) >>> 1;
                if (amounts.compare(cost, length, heap[parent * WIDTH], heap[parent * WIDTH + 1]) >= 0) {
                    break;
                }
                move(parent, hole);
                hole = parent;
            }
            heap[hole * WIDTH] = cost;
            heap[hole * WIDTH + 1] = length;
            heap[hole * WIDTH + 2] = visit;
        }

        private void move(int from, int to) {
            long[] heap = entries;
            heap[to * WIDTH] = heap[from * WIDTH];
            heap[to * WIDTH + 1] = heap[from * WIDTH + 1];
            heap[to * WIDTH + 2] = heap[from * WIDTH + 2];
        }
    }
}

package io.github.rdf4jepp.internal.graph;

import java.util.Arrays;

/** A set of ids that remembers their order, so that it is also the queue of a breadth-first search. */
public final class IdSet {
    /** Up to this size a scan of the list beats allocating bits. */
    private static final int LIST_ONLY = 16;
    /** Sets this small are not charged, so that a short-lived one needs no release. */
    private static final int UNCHARGED = 1024;

    /** From this size on the list grows by half, so that it takes at most six bytes for each id. */
    private static final int LARGE = 1 << 16;

    /** A set that is used so often gets its bits however small it is. */
    private static final int CLEARINGS_FOR_BITS = 16;

    private static final int PAGE_SHIFT = 12;
    private static final int PAGE_WORDS = 1 << (PAGE_SHIFT - 6);
    private static final long[][] NO_PAGES = {};

    private final Guard guard;
    private int[] ids = new int[LIST_ONLY];
    private long[][] pages = NO_PAGES;
    private int size;
    private int clearings;
    private long charged;

    /** An empty set, whose growth the guard pays for. */
    public IdSet(Guard guard) {
        this.guard = guard;
    }

    /** Adds the id, and tells whether it was new. */
    public boolean add(int id) {
        long[][] known = pages;
        int index = pageOf(id);
        long[] page = index < known.length ? known[index] : null;
        if (page == null) {
            return addWithoutPage(id);
        }
        int word = (id >>> 6) & (PAGE_WORDS - 1);
        if ((page[word] & (1L << id)) != 0) {
            return false;
        }
        page[word] |= 1L << id;
        if (size == ids.length) {
            grow();
        }
        ids[size++] = id;
        return true;
    }

    /** Adds {@code source[from..to)}. Whether an id is new is hard to predict, so the loop does not branch on it. */
    public void addAll(int[] source, int from, int to) {
        for (int at = from; at < to; at++) {
            int id = source[at];
            long[][] known = pages;
            int index = pageOf(id);
            long[] page = index < known.length ? known[index] : null;
            int[] list = ids;
            int count = size;
            if (page == null || count == list.length) {
                add(id);
            } else {
                int word = (id >>> 6) & (PAGE_WORDS - 1);
                long bits = page[word];
                page[word] = bits | 1L << id;
                list[count] = id;
                size = count + (int) (~bits >>> id & 1);
            }
        }
    }

    /**
     * Treats the set as a queue. It adds what the steps lead to from a start, if that is not {@link Graph#ANY}, and then
     * from each of its ids from an index on, also those that this adds, up to a limit. Gives the index that it got to.
     */
    public int spread(SparseRows[] steps, int start, int from, int limit) {
        if (steps.length == 0) {
            return Math.max(from, Math.min(limit, size));
        }
        int[] list = ids;
        long[][] known = pages;
        int count = size;
        int at = from;
        int term = start;
        int step = start == Graph.ANY ? steps.length : 0;
        SparseRows rows = steps[0];
        int edge = 0;
        int end = 0;
        // Most rows are short, and a loop of their own would take longer to set up than to run.
        while (true) {
            if (edge != end) {
                int id = rows.target(edge++);
                int index = pageOf(id);
                long[] page = index < known.length ? known[index] : null;
                if (page == null || count == list.length) {
                    size = count;
                    add(id);
                    list = ids;
                    known = pages;
                    count = size;
                } else {
                    int word = (id >>> 6) & (PAGE_WORDS - 1);
                    long bits = page[word];
                    page[word] = bits | 1L << id;
                    list[count] = id;
                    count += (int) (~bits >>> id & 1);
                }
                continue;
            }
            if (step == steps.length) {
                if (at >= limit || at == count) {
                    size = count;
                    return at;
                }
                term = list[at++];
                step = 0;
            }
            rows = steps[step++];
            int row = rows.row(term);
            edge = rows.startOrNone(row);
            end = rows.start(row + 1);
        }
    }

    /**
     * Adds the first so many ids of an array, which it overwrites. It marks them all before it lists the new ones, so that
     * no step waits for the bits that the step before has asked for.
     */
    public void addMany(int[] source, int count) {
        if (pages.length == 0) {
            markListed();
        }
        for (int at = 0; at < count; at++) {
            int id = source[at];
            int index = pageOf(id);
            long[] page = index < pages.length ? pages[index] : null;

            page = page == null ? page(id) : page;
            int word = (id >>> 6) & (PAGE_WORDS - 1);
            long bits = page[word];
            page[word] = bits | 1L << id;
            source[at] = id | -(int) (bits >>> id & 1);
        }
        int fresh = 0;
        for (int at = 0; at < count; at++) {
            int id = source[at];
            source[fresh] = id;
            fresh += ~id >>> (Integer.SIZE - 1);
        }
        while (ids.length - size < fresh) {
            grow();
        }
        System.arraycopy(source, 0, ids, size, fresh);
        size += fresh;
    }

    /** Whether the id is in the set. */
    public boolean contains(int id) {
        if (pages.length == 0) {
            for (int i = 0; i < size; i++) {
                if (ids[i] == id) {
                    return true;
                }
            }
            return false;
        }
        int index = pageOf(id);
        long[] page = index < pages.length ? pages[index] : null;
        return page != null && (page[(id >>> 6) & (PAGE_WORDS - 1)] & (1L << id)) != 0;
    }

    /** How many ids there are. */
    public int size() {
        return size;
    }

    /** The id that was added at this index. */
    public int get(int index) {
        return ids[index];
    }

    /** The ids in order, up to {@link #size}. Later additions leave that part of the array as it is. */
    public int[] ids() {
        return ids;
    }

    /** A copy of the ids, in order. */
    public int[] toArray() {
        return Arrays.copyOf(ids, size);
    }

    /** Empties the set, in time proportional to its size. It keeps its memory for the next use. */
    public void clear() {
        if (pages.length > 0) {
            for (int i = 0; i < size; i++) {
                pages[pageOf(ids[i])][(ids[i] >>> 6) & (PAGE_WORDS - 1)] = 0;
            }
        } else {
            clearings++;
        }
        size = 0;
    }

    /** Gives the set's memory back to the budget, when the set is no longer needed. */
    public void release() {
        guard.release(charged);
        charged = 0;
    }

    private boolean addWithoutPage(int id) {
        if (pages.length == 0) {
            if (contains(id)) {
                return false;
            } else if (size < LIST_ONLY && clearings < CLEARINGS_FOR_BITS) {
                ids[size++] = id;
                return true;
            }
            markListed();
        }
        page(id);
        return add(id);
    }

    private void markListed() {
        for (int i = 0; i < size; i++) {
            page(ids[i])[(ids[i] >>> 6) & (PAGE_WORDS - 1)] |= 1L << ids[i];
        }
    }

    /** Pages of shared and of local ids alternate, so that neither range needs a long table. */
    private static int pageOf(int id) {
        return (id & (Terms.FIRST_LOCAL - 1)) >>> PAGE_SHIFT << 1 | id >>> (Integer.SIZE - 2);
    }

    private long[] page(int id) {
        int index = pageOf(id);
        if (index >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(index + 1, pages.length * 2));
        }
        if (pages[index] == null) {
            charge(PAGE_WORDS * Long.BYTES);
            pages[index] = new long[PAGE_WORDS];
        }
        return pages[index];
    }

    private void grow() {
        int more = ids.length < LARGE ? ids.length : ids.length / 2;
        charge((long) more * Integer.BYTES);
        ids = Arrays.copyOf(ids, ids.length + more);
    }

    private void charge(long bytes) {
        if (size >= UNCHARGED) {
            guard.charge(bytes);
            charged += bytes;
        }
    }
}

package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An int for each term, which is 0 until it is set. Ids are dense, so a search that reaches many terms needs no hashing. */
public final class TermPages {
    private static final int PAGE_SHIFT = 9;
    private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

    /** A page for each of a few scattered terms would cost more than it saves. */
    private static final int MOST_HASHED = 512;

    private static final int BYTES_PER_HASHED = 24;
    private static final int[][] NO_PAGES = {};

    private final Guard guard;
    private @Nullable IntIntHashMap few = new IntIntHashMap();
    private int[][] pages = NO_PAGES;

    /** No term has a value yet. */
    public TermPages(Guard guard) {
        this.guard = guard;
    }

    /** The term's int. */
    public int get(int term) {
        if (few != null) {
            return few.get(term);
        }
        int index = pageOf(term);
        int[] page = index < pages.length ? pages[index] : null;
        return page == null ? 0 : page[term & (PAGE_SIZE - 1)];
    }

    /** Gives the term an int other than 0. */
    public void set(int term, int value) {
        IntIntHashMap hashed = few;
        if (hashed == null) {
            page(term)[term & (PAGE_SIZE - 1)] = value;
        } else if (hashed.put(term, value) == 0) {
            guard.charge(BYTES_PER_HASHED);
            if (hashed.size() > MOST_HASHED) {
                few = null;
                hashed.iterator().forEachRemaining(entry -> set(entry.key, entry.value));
            }
        }
    }

    /** Pages of shared and of local ids alternate. */
    private static int pageOf(int term) {
        return (term & (Terms.FIRST_LOCAL - 1)) >>> PAGE_SHIFT << 1 | (term < Terms.FIRST_LOCAL ? 0 : 1);
    }

    private int[] page(int term) {
        int index = pageOf(term);
        if (index >= pages.length) {
            int size = Math.max(index + 1, 2 * pages.length);
            guard.charge((long) Long.BYTES * (size - pages.length));
            pages = Arrays.copyOf(pages, size);
        }
        if (pages[index] == null) {
            guard.charge(PAGE_SIZE * Integer.BYTES);
            pages[index] = new int[PAGE_SIZE];
        }
        return pages[index];
    }
}

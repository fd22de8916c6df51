package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermPages;
import org.jspecify.annotations.Nullable;

/** An int for each state and term, which is 0 until it is set. */
final class PlaceTable {
    /** Pages for more states than this would take too much room. */
    static final int MOST_PAGED = 8;

    private static final int BYTES_PER_ENTRY = 32;

    private final Guard guard;
    private final @Nullable TermPages[] paged;
    private final LongIntHashMap hashed = new LongIntHashMap();

    /** The first so many states may get pages. A table that will stay small needs none. */
    PlaceTable(int states, Guard guard) {
        this.guard = guard;
        this.paged = new TermPages[Math.min(states, MOST_PAGED)];
    }

    int get(int state, int term) {
        if (state >= paged.length) {
            return hashed.get(RuleMoves.place(state, term));
        }
        TermPages pages = paged[state];
        return pages == null ? 0 : pages.get(term);
    }

    void set(int state, int term, int value) {
        if (state >= paged.length) {
            guard.charge(BYTES_PER_ENTRY);
            hashed.put(RuleMoves.place(state, term), value);
            return;
        }
        TermPages pages = paged[state];
        if (pages == null) {
            pages = new TermPages(guard);
            paged[state] = pages;
        }
        pages.set(term, value);
    }
}

package io.github.rdf4jepp.internal.store;

import java.util.Arrays;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Which ids are those of literals, as far as that has been seen, so that reasoning need not read a term to know whether it
 * can be a subject. Threads may race: a lost note only costs a read.
 */
final class TermKinds {
    private static final int PAGE_SHIFT = 10;
    private static final int PAGE_SIZE = 1 << PAGE_SHIFT;
    private static final byte RESOURCE = 1;
    private static final byte LITERAL = 2;

    private byte[][] pages = {};
    private int pageCount;

    void note(int id, Value term) {
        byte[][] known = pages;
        int index = id >>> PAGE_SHIFT;
        if (index >= known.length) {
            known = Arrays.copyOf(known, Math.max(index + 1, 2 * known.length));
            pages = known;
        }
        byte[] page = known[index];
        if (page == null) {
            page = new byte[PAGE_SIZE];
            known[index] = page;
            pageCount++;
        }
        page[id & (PAGE_SIZE - 1)] = term.isResource() ? RESOURCE : LITERAL;
    }

    /** Null if the term has not been seen. */
    @Nullable
    Boolean isResource(int id) {
        byte[][] known = pages;
        byte[] page = id >>> PAGE_SHIFT < known.length ? known[id >>> PAGE_SHIFT] : null;
        byte kind = page == null ? 0 : page[id & (PAGE_SIZE - 1)];
        return kind == 0 ? null : kind == RESOURCE;
    }

    long bytes() {
        return (long) pageCount * PAGE_SIZE + (long) Integer.BYTES * pages.length;
    }
}

package io.github.rdf4jepp.internal.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * Plain copies of the terms that have left in rows more than once. A MemoryStore's IRI has its text behind a soft
 * reference, and its parts lie far apart on the heap. Those of a copy lie side by side, so it is several times quicker to
 * read. Threads may race, since all copies of a term are equal.
 */
public final class PlainCopies {
    private static final int PAGE_SHIFT = 8;
    private static final int PAGE_SIZE = 1 << PAGE_SHIFT;
    private static final int BYTES_PER_COPY = 72;
    private static final int BYTES_OF_MARKS = PAGE_SIZE / Byte.SIZE + 40;
    private static final int BYTES_PER_PAGE = PAGE_SIZE * Integer.BYTES + 16;
    private static final int LONGEST = 200;

    private static final VarHandle COPY = MethodHandles.arrayElementVarHandle(Value[].class);

    private final Predicate<Value> heldByStore;
    private final long room;
    private final AtomicLong bytes = new AtomicLong();
    private volatile @Nullable Page[] pages = {};

    private static final class Page {
        /** The terms that have left once. */
        private final long[] marks = new long[PAGE_SIZE / Long.SIZE];

        private @Nullable Value @Nullable [] copies;
    }

    /** Only what the store holds is copied, in up to {@code room} bytes. */
    PlainCopies(Predicate<Value> heldByStore, long room) {
        this.heldByStore = heldByStore;
        this.room = room;
    }

    /** Writes the copy of each of {@code ids[from..to)}, or null, to the start of an array. */
    public void find(int[] ids, int from, int to, @Nullable Value[] into) {
        @Nullable Page[] known = pages;
        for (int i = from; i < to; i++) {
            int index = ids[i] >>> PAGE_SHIFT;
            Page page = index < known.length ? known[index] : null;
            @Nullable Value[] copies = page == null ? null : page.copies;
            into[i - from] = copies == null ? null : copies[ids[i] & (PAGE_SIZE - 1)];
        }
        // A copy's fields are not final, so they must not be read before the reference to it.
        VarHandle.acquireFence();
    }

    /** Notes that a term without a copy leaves, and gives it or its new copy. */
    public Value offer(int id, Value term) {
        if (bytes.get() >= room || !isWorthCopying(term)) {
            return term;
        }
        Page page = pageOf(id >>> PAGE_SHIFT);
        int place = id & (PAGE_SIZE - 1);
        if ((page.marks[place >>> 6] & 1L << place) == 0) {
            page.marks[place >>> 6] |= 1L << place;
            return term;
        }
        @Nullable Value[] copies = page.copies;
        if (copies == null) {
            copies = new Value[PAGE_SIZE];
            page.copies = copies;
            bytes.addAndGet(BYTES_PER_PAGE);
        }
        Value copy = (Value) COPY.getAcquire(copies, place);
        if (copy == null) {
            copy = copyOf(term);
            bytes.addAndGet(BYTES_PER_COPY + copy.stringValue().length());
            COPY.setRelease(copies, place, copy);
        }
        return copy;
    }

    /** Drops the copy of a term that the store now spells otherwise. */
    void forget(int id) {
        @Nullable Page[] known = pages;
        Page page = id >>> PAGE_SHIFT < known.length ? known[id >>> PAGE_SHIFT] : null;
        @Nullable Value[] copies = page == null ? null : page.copies;
        if (copies != null) {
            copies[id & (PAGE_SIZE - 1)] = null;
        }
    }

    long bytes() {
        return bytes.get();
    }

    /** Other literals may keep a parsed value. */
    private boolean isWorthCopying(Value term) {
        return heldByStore.test(term)
                && (term.isIRI()
                        || (term instanceof Literal literal
                                && (literal.getCoreDatatype() == CoreDatatype.XSD.STRING
                                        || literal.getCoreDatatype() == CoreDatatype.RDF.LANGSTRING)))
                && term.stringValue().length() <= LONGEST;
    }

    private static Value copyOf(Value term) {
        ValueFactory values = SimpleValueFactory.getInstance();
        if (term instanceof IRI iri) {
            return values.createIRI(iri.getNamespace(), iri.getLocalName());
        }
        String text = new String(term.stringValue().toCharArray());
        Optional<String> language = ((Literal) term).getLanguage();
        return language.isPresent() ? values.createLiteral(text, language.get()) : values.createLiteral(text);
    }

    private Page pageOf(int index) {
        @Nullable Page[] known = pages;
        Page page = index < known.length ? known[index] : null;
        if (page == null) {
            page = new Page();
            known = index < known.length ? known : Arrays.copyOf(known, Math.max(index + 1, 2 * known.length));
            known[index] = page;
            pages = known;
            bytes.addAndGet(BYTES_OF_MARKS);
        }
        return page;
    }
}

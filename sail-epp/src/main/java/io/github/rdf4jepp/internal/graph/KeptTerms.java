package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.tuning.Caching;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * Terms as objects, beside their ids: those that were lately read from the disk, or else plain copies of those that have
 * left in rows more than once. Any thread may use it.
 */
final class KeptTerms {
    private static final int BYTES_PER_COPY = 72;
    private static final int BYTES_PER_TERM_FROM_DISK = 120;
    private static final VarHandle TERM = MethodHandles.arrayElementVarHandle(Value[].class);

    private final TermColumns.Source source;
    private final Column.Room room;
    private final Column<@Nullable Value[]> terms;

    /** A bit for each term that has left in a row. */
    private final Column<long[]> hasLeft;

    KeptTerms(TermColumns.Source source, long bytes) {
        this.source = source;
        this.room = new Column.Room(bytes);
        this.terms = new Column<>(new Value[0][], () -> new Value[Column.PAGE_SIZE], Integer.SIZE, room);
        this.hasLeft = new Column<>(new long[0][], () -> new long[Column.PAGE_SIZE / Long.SIZE], 1, room);
    }

    long bytes() {
        return room.used();
    }

    @Nullable
    Value find(int id) {
        @Nullable Value[] page = terms.pageOf(id);
        return page == null ? null : (Value) TERM.getAcquire(page, id & Column.IN_PAGE);
    }

    /** See {@link TermColumns#findCopies}. */
    void findAll(int[] ids, int from, int to, @Nullable Value[] into) {
        @Nullable Value[] @Nullable [] pages = terms.pages;
        for (int i = from; i < to; i++) {
            int index = ids[i] >>> Column.PAGE_SHIFT;
            @Nullable Value[] page = index < pages.length ? pages[index] : null;
            into[i - from] = page == null ? null : page[ids[i] & Column.IN_PAGE];
        }
        // A copy's fields are not final, so they must not be read before the reference to it.
        VarHandle.acquireFence();
    }

    /** Keeps a term from the disk. When the room is full all others go, since later queries may read other terms. */
    void keep(int id, Value term) {
        @Nullable Value[] page = terms.writablePageOf(id);
        if (page != null
                && room.take(BYTES_PER_TERM_FROM_DISK + 2L * term.stringValue().length())) {
            TERM.setRelease(page, id & Column.IN_PAGE, term);
        } else if (room.used() > 0) {
            room.reset();
            terms.clear();
        }
    }

    /** See {@link TermColumns#noteLeaving}. The columns hear of a new copy, whose spelling may be outdated already. */
    Value noteLeaving(int id, Value term, TermColumns owner) {
        long[] marks = isWorthCopying(term) ? hasLeft.writablePageOf(id) : null;
        if (marks == null) {
            return term;
        }
        int place = id & Column.IN_PAGE;
        if ((marks[place >>> 6] & 1L << place) == 0) {
            marks[place >>> 6] |= 1L << place;
            return term;
        }
        Value copy = find(id);
        @Nullable Value[] page = copy == null ? terms.writablePageOf(id) : null;
        if (page != null && room.take(BYTES_PER_COPY + term.stringValue().length())) {
            copy = copyOf(term);
            TERM.setRelease(page, place, copy);
            owner.forgetIfRespelled(id, term);
        }
        return copy == null ? term : copy;
    }

    void forget(int id) {
        @Nullable Value[] page = terms.pageOf(id);
        if (page != null) {
            page[id & Column.IN_PAGE] = null;
        }
    }

    /** Other literals may keep a parsed value. */
    private boolean isWorthCopying(Value term) {
        return source.isHeldByStore(term)
                && (term.isIRI()
                        || term.isBNode()
                        || (term instanceof Literal literal
                                && (literal.getCoreDatatype() == CoreDatatype.XSD.STRING
                                        || literal.getCoreDatatype() == CoreDatatype.RDF.LANGSTRING)))
                && term.stringValue().length() <= Caching.LONGEST_COPY;
    }

    private static Value copyOf(Value term) {
        ValueFactory values = SimpleValueFactory.getInstance();
        if (term instanceof IRI iri) {
            return values.createIRI(iri.getNamespace(), iri.getLocalName());
        }
        String text = new String(term.stringValue().toCharArray());
        if (term.isBNode()) {
            return values.createBNode(text);
        }
        Optional<String> language = ((Literal) term).getLanguage();
        return language.isPresent() ? values.createLiteral(text, language.get()) : values.createLiteral(text);
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.SharedTerms;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The terms of a store on disk whose text queries have lately needed, within one revision of its numbers. */
final class RecentTerms implements SharedTerms {
    private static final int BYTES_PER_TERM = 160;

    final StoreIds ids;
    /** For a store whose terms must be read to be told apart. */
    final TermKinds kinds = new TermKinds();

    private final Object revision;
    private final long room;
    private final Map<Integer, Value> terms = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final IntegerTerms integers = new IntegerTerms(this::value);

    RecentTerms(StoreIds ids, long room) {
        this.ids = ids;
        this.revision = ids.revision();
        this.room = room;
    }

    @SuppressWarnings("ReferenceEquality") // revisions are told apart as objects
    boolean isCurrent() {
        return ids.revision() == revision;
    }

    /** The term, if it is at hand. */
    @Nullable
    Value known(int id) {
        return terms.get(id);
    }

    @Override
    public Value value(int id) {
        Value term = terms.get(id);
        return term == null ? keep(id, ids.read(id)) : term;
    }

    /** Keeps a term that has its text, and gives it back. When the room is full, all others go. */
    Value keep(int id, Value term) {
        long size = BYTES_PER_TERM + 2L * term.stringValue().length();
        if (bytes.addAndGet(size) > room) {
            bytes.set(0);
            terms.clear();
        } else {
            terms.put(id, term);
        }
        return term;
    }

    @Override
    public long integer(int id) {
        return integers.valueOf(id);
    }

    long bytes() {
        return bytes.get() + integers.bytes() + kinds.bytes();
    }
}

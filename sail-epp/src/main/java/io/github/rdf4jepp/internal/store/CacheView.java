package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermColumns;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The cache as one read has it, with what the shared ids mean. Take it before the read's snapshot, so that it knows no term that is newer.
 */
public final class CacheView {
    final SharedCache cache;
    final SharedCache.Generation generation;

    /** Set if the ids are the store's own. */
    private final @Nullable StoreIds ids;

    private final TermColumns columns;

    CacheView(SharedCache cache, SharedCache.Generation generation, @Nullable StoreIds ids, TermColumns columns) {
        this.cache = cache;
        this.generation = generation;
        this.ids = ids;
        this.columns = columns;
    }

    boolean hasStoreIds() {
        return ids != null;
    }

    /** Whether the store reads each term's text from the disk, although only its id is wanted. */
    boolean scansReadText() {
        return ids != null && !ids.isLazy();
    }

    /** The term's shared id, or a negative number. */
    int find(Value term) {
        return ids == null ? generation.terms.find(term) : ids.find(term);
    }

    QueryTerms forQuery(Guard guard) {
        return ids == null
                ? new TabledTerms(generation.terms, cache.budget(), guard)
                : new NumberedTerms(ids, columns, guard);
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.host.StoreIds;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The cache as one read has it, with what the shared ids mean. Take it before the read's snapshot, so that it knows no term that is newer.
 */
public final class CacheView {
    final SharedCache cache;
    final SharedCache.Generation generation;

    /** Only arrays of the store's own ids can be kept on disk. */
    final @Nullable DiskCache disk;

    /** See {@link StoreIds#revision}. Without such ids it means nothing. */
    final Object revision;

    /** Set if the ids are the store's own. */
    private final @Nullable StoreIds ids;

    private final TermColumns columns;

    /** A view of the generation's own ids. */
    CacheView(SharedCache cache, SharedCache.Generation generation) {
        this(cache, generation, null, generation, generation.terms.columns(), null);
    }

    CacheView(
            SharedCache cache,
            SharedCache.Generation generation,
            @Nullable StoreIds ids,
            Object revision,
            TermColumns columns,
            @Nullable DiskCache disk) {
        this.cache = cache;
        this.generation = generation;
        this.ids = ids;
        this.revision = revision;
        this.columns = columns;
        this.disk = disk;
    }

    boolean hasStoreIds() {
        return ids != null;
    }

    /** Whether the store reads each term's text from the disk, although only its id is wanted. */
    boolean statementsHaveText() {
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

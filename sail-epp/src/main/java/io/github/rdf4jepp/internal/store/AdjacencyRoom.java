package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.Scratch;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells whether an adjacency fits the budgets, and says once in the log which setting to raise if it does not. */
final class AdjacencyRoom {
    private static final Logger LOG = LoggerFactory.getLogger(AdjacencyRoom.class);

    /** What the arrays take while a scan makes them grow. Both directions of a large predicate take less. */
    private static final int BYTES_PER_TRIPLE = 20;
    /** With a predicate and a context for each triple. */
    static final int BYTES_PER_QUAD = 32;

    private static final int BYTES_PER_PACKED_TERM = 56;

    /** So few ids are not worth a file, however small the budgets are. */
    private static final int LEAST_ON_HEAP = 1024;

    private final StoreView view;
    private final Scan scan;
    private final @Nullable DiskCache disk;

    AdjacencyRoom(StoreView view, Scan scan, @Nullable DiskCache disk) {
        this.view = view;
        this.scan = scan;
        this.disk = disk;
    }

    /** Gives a scan's arrays from the heap while they fit it, and beyond that from the folder of the cache. */
    Scratch scratch() {
        long fitting =
                Math.min(view.cache.room() - view.generation.terms.bytes(), view.guard.available()) / bytesPerTriple();
        return disk == null ? Scratch.none() : new Scratch(disk.folder::create, Math.max(LEAST_ON_HEAP, fitting));
    }

    boolean fits(long triples) {
        SharedCache cache = view.cache;
        long bytes = triples * bytesPerTriple();
        // A scan that is given up leaves its terms in the table, so their room is reckoned beforehand.
        TermTable terms = view.generation.terms;
        long dictionary = Math.max(
                terms.bytes(), triples / 2 * Math.min(BYTES_PER_PACKED_TERM, terms.bytes() / (terms.size() + 1)));
        boolean fitsCache = bytes + dictionary < cache.room();
        if (fitsCache && bytes <= view.guard.available()) {
            return true;
        } else if (disk != null) {
            boolean fitsDisk = disk.makeRoom(triples * Caching.BYTES_PER_SAVED_TRIPLE);
            if (!fitsDisk) {
                disk.warn(
                        "The adjacency of " + scan.name() + " fits neither the heap nor the cache",
                        new IOException(disk.folder.overBudget()));
            }
            return fitsDisk;
        }
        String name = scan.name();
        // Memory that other queries hold for now is no reason to raise a setting.
        boolean isLasting = !fitsCache || bytes > view.guard.unspent();
        if (isLasting && !view.snapshot.isUnshared() && cache.isFirstRefusalOf(name)) {
            Setting<ByteSize> setting = fitsCache ? Settings.QUERY_MEMORY : Settings.CACHE_MEMORY;
            long needed =
                    fitsCache ? bytes + view.guard.limit() - view.guard.unspent() : cache.budgetFor(bytes + dictionary);
            LOG.warn(
                    "The adjacency of {} does not fit, so queries use the store's indexes for it, which is slower."
                            + " Raise the setting {} to at least {}m, and the heap with it.",
                    name,
                    setting.key(),
                    (needed >> 20) + 1);
        }
        return false;
    }

    private int bytesPerTriple() {
        return scan.predicate() == null ? BYTES_PER_QUAD : BYTES_PER_TRIPLE;
    }
}

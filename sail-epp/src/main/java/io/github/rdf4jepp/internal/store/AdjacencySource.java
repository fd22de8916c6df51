package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.graph.ValueIndexKeeper;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets one query the adjacency of one predicate, exactly as its snapshot has it: the shared one if no commit lies
 * between the two, or that one with the changed places read again, or a new one from a scan.
 */
final class AdjacencySource {
    private static final Logger LOG = LoggerFactory.getLogger(AdjacencySource.class);

    private final StoreView view;
    private final SharedCache cache;
    private final @Nullable DiskCache disk;
    private final Scan key;
    private final StoreLinks links;
    private final SharedCache.Slot slot;
    private final boolean hasOwnWrites;
    private final AtomicLong paid;
    private long price;
    private boolean hasOwnIds;
    private boolean hasAskedDisk;
    private @Nullable SavedScan onDisk;
    private SharedCache.@Nullable Kept lastSeen;

    /** An adjacency of some other snapshot, and where this one may differ from it. */
    private record Basis(Adjacency adjacency, Places places) {}

    AdjacencySource(StoreView view, Scan key, StoreLinks links) {
        this.view = view;
        this.cache = view.cache;
        this.disk = view.shared.disk;
        this.key = key;
        this.links = links;
        this.slot = cache.slot(view.generation, key);
        this.hasOwnWrites = view.snapshot.own().touchScan(key);
        this.paid = hasOwnWrites ? new AtomicLong() : slot.paid;
    }

    /** The shared adjacency, if it is exactly that of the snapshot. */
    @Nullable
    Adjacency shared() {
        SavedScan saved = saved();
        if (saved != null && disk != null && disk.bytesOf(saved) <= Caching.BYTES_LOADED_AT_ONCE) {
            restore();
        }
        SharedCache.Kept entry = slot.entry;
        lastSeen = entry;
        if (entry != null && !hasOwnWrites && entry.unsettled().isEmpty()) {
            Moment moment = view.snapshot.moment().get();
            List<Changes> changes = cache.log().between(entry.moment(), moment);
            if (changes.isEmpty() || changes.stream().noneMatch(change -> change.touchScan(key))) {
                if (!changes.isEmpty()) {
                    // A later date keeps it usable when the log forgets these commits.
                    cache.publish(
                            view.generation, key, new SharedCache.Kept(entry.adjacency(), moment, entry.unsettled()));
                }
                if (entry.adjacency().graphIndexBytes() > 0) {
                    // An earlier query's worker may have built it, and workers cannot book memory.
                    cache.recount(view.generation, key);
                }
                cache.record(SharedCache.Event.HIT);
                return entry.adjacency();
            }
        }
        cache.record(SharedCache.Event.MISS);
        return null;
    }

    /** Books the memory of an index that the adjacency has built, to the cache if it is shared or else to the query. */
    @SuppressWarnings("ReferenceEquality") // versions of an adjacency are told apart as objects
    void noteGrowth(Adjacency adjacency, long bytes) {
        SharedCache.Kept entry = slot.entry;
        if (entry != null && entry.adjacency() == adjacency) {
            cache.recount(view.generation, key);
        } else {
            view.guard.charge(bytes);
        }
    }

    /** Adds to what look-ups have cost, this query's and earlier ones', and gives the sum. */
    long pay(long cost) {
        return paid.addAndGet(cost);
    }

    /** Whether someone has shared an adjacency since this query last looked. */
    @SuppressWarnings("ReferenceEquality") // entries are told apart as objects
    boolean hasNews() {
        return slot.entry != lastSeen;
    }

    /** Whether some version of the adjacency is shared, which may only need an update. */
    boolean hasEarlierVersion() {
        return slot.entry != null || saved() != null;
    }

    boolean hasValueIndex() {
        SharedCache.Kept entry = slot.entry;
        return entry != null && entry.adjacency().values().index() != null;
    }

    /** The version on disk, if none is on the heap and it is recent enough to be updated. */
    @Nullable
    SavedScan saved() {
        if (disk == null || slot.entry != null) {
            return null;
        } else if (!hasAskedDisk) {
            hasAskedDisk = true;
            SavedScan found = disk.find(key);
            onDisk = found == null || changesSince(found.moment()).everywhere ? null : found;
        }
        return onDisk;
    }

    boolean isWorthMaking() {
        lastSeen = slot.entry;
        Basis basis = basis();
        SavedScan saved = saved();
        price = basis == null
                ? saved == null ? size() : saved.triples() / Caching.LOADED_PER_SCANNED_TRIPLE
                : basis.adjacency.patchWeight() / Caching.COPIES_PER_SCAN
                        + (long) basis.places.size() * Caching.COST_OF_CHANGED_PLACE;
        return paid.get() >= price;
    }

    /** The sum of payments at which to ask {@link #isWorthMaking} again. */
    long nextDecision() {
        return Math.max(price, paid.get() + price / 8 + 64);
    }

    /** Null if it does not fit, or another thread is making it. */
    @Nullable
    Adjacency makeWhateverItCosts() {
        Adjacency arrays = shared();
        return arrays == null ? makeUpTo(Long.MAX_VALUE) : arrays;
    }

    /** The same, and null too if there is no version to update. */
    @Nullable
    Adjacency withoutScanning() {
        restore();
        return basis() == null ? null : makeWhateverItCosts();
    }

    /**
     * The adjacency, or null if it does not fit or another thread is making it.
     *
     * @param isWanted whether to go on if it proves far larger than what was paid for
     */
    @Nullable
    Adjacency make(boolean isWanted) {
        try {
            return makeUpTo(isWanted || view.policy == AdjacencyPolicy.ALWAYS ? Long.MAX_VALUE : 4 * paid.get() + 1024);
        } catch (RuntimeException e) {
            // Under a time limit that is shorter than the scan, no query would ever get to its end.
            if (!hasOwnWrites
                    && (view.guard.isCancelled() || Thread.currentThread().isInterrupted())) {
                cache.scanInBackground(key);
            }
            throw e;
        }
    }

    /** See {@link Sharing#arrays}. Arrays that are needed are the query's own if they cannot be shared. */
    @Nullable
    Adjacency inSharedIds(boolean isNeeded) {
        Adjacency arrays = makeWhateverItCosts();
        if (arrays != null || !isNeeded) {
            return hasOwnIds ? null : arrays;
        }
        EdgeBuffer edges = new EdgeBuffer();
        links.readForArrays(null, null).forEach(triple -> {
            view.guard.charge(AdjacencyRoom.BYTES_PER_QUAD);
            edges.add(triple);
        });
        return new Adjacency(edges, view.guard);
    }

    /** See {@link Links#valueIndex}. The index is shared if the adjacency is. */
    @Nullable
    ValueIndex valueIndex(Adjacency adjacency, long rent) {
        ValueIndexKeeper keeper = adjacency.values();
        ValueIndex index = keeper.index();
        return index == null && (view.policy == AdjacencyPolicy.ALWAYS || keeper.pay(rent, adjacency))
                ? makeValueIndex(adjacency)
                : index;
    }

    /** Null if it does not fit. */
    @Nullable
    @SuppressWarnings("ReferenceEquality") // versions of an adjacency are told apart as objects
    ValueIndex makeValueIndex(Adjacency adjacency) {
        SharedCache.Kept entry = slot.entry;
        boolean isShared = entry != null && entry.adjacency() == adjacency;
        long bytes = ValueIndexKeeper.bytesFor(adjacency);
        boolean fits = isShared
                ? bytes + adjacency.bytes() + view.generation.terms.bytes() < cache.room()
                : view.guard.chargeIfAmple(bytes);
        ValueIndex index = fits ? adjacency.values().make(adjacency, view.terms, view.guard) : null;
        if (index != null) {
            LOG.debug("Made the value index of {}: {} objects", key, index.size());
            cache.recount(view.generation, key);
        }
        return index;
    }

    /** Shares the version on disk. Queries that want it at the same time wait for the first. */
    private void restore() {
        SavedScan saved = saved();
        if (saved != null && disk != null) {
            synchronized (slot) {
                Adjacency loaded = slot.entry == null ? disk.load(saved, cache.mostForSaved(), view.guard) : null;
                if (loaded != null) {
                    cache.publish(view.generation, key, new SharedCache.Kept(loaded, saved.moment(), new Places()));
                    LOG.debug("Loaded the adjacency of {}: {} triples", key, loaded.size());
                }
            }
            onDisk = null;
        }
    }

    private @Nullable Adjacency makeUpTo(long mostTriples) {
        restore();
        Basis restored = basis();
        if (restored != null && restored.places.isEmpty()) {
            paid.set(0);
            return restored.adjacency;
        }
        boolean exclusive = !hasOwnWrites && view.policy == AdjacencyPolicy.AUTO;
        if (exclusive && !slot.building.compareAndSet(false, true)) {
            return null;
        }
        Basis basis = basis();
        try (AdjacencyBuilder builder =
                new AdjacencyBuilder(view, key, links, hasOwnWrites || basis != null ? null : disk)) {
            paid.set(0);
            FreshTriples fresh = builder.fresh;
            Adjacency shared = basis == null
                    ? builder.scan(size(), mostTriples, slot)
                    : unlessWorn(builder.update(basis.adjacency, basis.places));
            if (shared == null) {
                return null;
            }
            cache.record(basis == null ? SharedCache.Event.BUILD : SharedCache.Event.UPDATE);
            LOG.debug("{} adjacency of {}: {} triples", basis == null ? "Built" : "Updated", key, shared.size());
            if (hasOwnWrites || fresh.ownSubjects.size() > Caching.MOST_CHANGED_TERMS) {
                view.guard.charge(basis == null ? shared.bytes() : shared.bytesBeside(basis.adjacency));
            } else {
                publish(shared, fresh.ownSubjects);
            }
            return withOwn(shared, fresh);
        } finally {
            if (exclusive) {
                slot.building.set(false);
            }
        }
    }

    private void publish(Adjacency shared, IdSet ownSubjects) {
        Moment moment = view.snapshot.moment().get();
        Places unsettled = new Places();
        if (view.shared.hasStoreIds()) {
            // A commit that is under way may have looked for its terms' ids before they had any.
            cache.log().between(moment, moment).forEach(changes -> changes.addTo(unsettled, key));
            for (int subject : ownSubjects.toArray()) {
                unsettled.subjects.add((Resource) view.terms.value(subject));
            }
            unsettled.noteIds(view.terms::findShared);
        }
        cache.publish(view.generation, key, new SharedCache.Kept(shared, moment, unsettled));
    }

    private Adjacency withOwn(Adjacency shared, FreshTriples fresh) {
        if (fresh.own.size() == 0) {
            return shared;
        }
        hasOwnIds = true;
        for (int subject : fresh.ownSubjects.toArray()) {
            shared.match(subject, Graph.ANY).forEach(fresh.own::add);
        }
        Adjacency whole = shared.replacing(fresh.ownSubjects, fresh.own, view.guard);
        view.guard.charge(whole.bytesBeside(shared));
        return whole;
    }

    private long size() {
        return Math.max(slot.knownSize, (long) links.estimate(Graph.ANY, Graph.ANY));
    }

    private @Nullable Basis basis() {
        SharedCache.Kept entry = slot.entry;
        if (entry == null) {
            return null;
        }
        Places places = changesSince(entry.moment());
        places.addAll(entry.unsettled());
        return places.everywhere ? null : new Basis(entry.adjacency(), places);
    }

    private Places changesSince(Moment moment) {
        Places places = new Places();
        view.snapshot.own().addTo(places, key);
        cache.log().between(moment, view.snapshot.moment().get()).forEach(changes -> changes.addTo(places, key));
        return places;
    }

    /** Mapped arrays are not copied to take a patch in, so a heavy one calls for a new scan. */
    private @Nullable Adjacency unlessWorn(Adjacency updated) {
        if (!updated.isMapped() || (updated.hasLightPatch() && updated.bytes() <= cache.mostForSaved())) {
            return updated;
        } else if (disk != null && !hasOwnWrites) {
            disk.forget(key);
            cache.withdraw(view.generation, key);
        }
        return null;
    }
}

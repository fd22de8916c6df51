package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.graph.ValueIndexKeeper;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets one query the adjacency of one predicate, exactly as its snapshot has it: the shared one if no commit lies
 * between the two, or that one with the changed places read again, or a new one from a scan.
 */
final class AdjacencySource {
    private static final Logger LOG = LoggerFactory.getLogger(AdjacencySource.class);

    private static final int CHECK_ROOM_EVERY = 1024;

    private final StoreView view;
    private final SharedCache cache;
    private final Scan key;
    private final StoreLinks links;
    private final SharedCache.Slot slot;
    private final boolean hasOwnWrites;
    private final AtomicLong paid;
    private long price;
    private boolean hasOwnIds;
    private SharedCache.@Nullable Kept lastSeen;

    /** An adjacency of some other snapshot, and where this one may differ from it. */
    private record Basis(Adjacency adjacency, Places places) {}

    AdjacencySource(StoreView view, Scan key, StoreLinks links) {
        this.view = view;
        this.cache = view.cache;
        this.key = key;
        this.links = links;
        this.slot = cache.slot(view.generation, key);
        this.hasOwnWrites = view.snapshot.own().touchScan(key);
        this.paid = hasOwnWrites ? new AtomicLong() : slot.paid;
    }

    /** The shared adjacency, if it is exactly that of the snapshot. */
    @Nullable
    Adjacency shared() {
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
        return slot.entry != null;
    }

    boolean isWorthMaking() {
        lastSeen = slot.entry;
        Basis basis = basis();
        price = basis == null
                ? size()
                : basis.adjacency.patchWeight() / Caching.COPIES_PER_SCAN
                        + (long) basis.places.size() * Caching.COST_OF_CHANGED_PLACE;
        return paid.get() >= price;
    }

    /** The sum of payments at which to ask {@link #isWorthMaking} again. */
    long nextDecision() {
        return Math.max(price, paid.get() + price / 8 + 64);
    }

    void makeWhateverItCosts() {
        if (shared() == null) {
            makeUpTo(Long.MAX_VALUE);
        }
    }

    /** The adjacency, or null if it does not fit or another thread is making it. */
    @Nullable
    Adjacency make() {
        if (isForBackground()) {
            if (!slot.building.get()) {
                cache.scanInBackground(key);
            }
            return null;
        }
        try {
            return makeUpTo(view.policy == AdjacencyPolicy.ALWAYS ? Long.MAX_VALUE : 4 * paid.get() + 1024);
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
        Adjacency arrays = shared();
        arrays = arrays == null ? makeUpTo(Long.MAX_VALUE) : arrays;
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
    @SuppressWarnings("ReferenceEquality") // versions of an adjacency are told apart as objects
    ValueIndex valueIndex(Adjacency adjacency, long rent) {
        ValueIndexKeeper keeper = adjacency.values();
        ValueIndex index = keeper.index();
        if (index != null || !(view.policy == AdjacencyPolicy.ALWAYS || keeper.pay(rent, adjacency))) {
            return index;
        }
        SharedCache.Kept entry = slot.entry;
        boolean isShared = entry != null && entry.adjacency() == adjacency;
        long bytes = ValueIndexKeeper.bytesFor(adjacency);
        boolean fits = isShared
                ? bytes + adjacency.bytes() + view.generation.terms.bytes() < cache.room()
                : view.guard.chargeIfAmple(bytes);
        index = fits ? keeper.make(adjacency, view.terms, view.guard) : null;
        if (index != null) {
            LOG.debug("Made the value index of {}: {} objects", key, index.size());
            cache.recount(view.generation, key);
        }
        return index;
    }

    /** The query goes on with look-ups meanwhile, and may well end before the scan does. */
    private boolean isForBackground() {
        return view.policy == AdjacencyPolicy.AUTO
                && !hasOwnWrites
                && view.shared.scansReadText()
                && view.guard.workers().size() > 1
                && price >= view.guard.workers().least(Caching.LEAST_TRIPLES_FOR_BACKGROUND)
                && basis() == null;
    }

    private @Nullable Adjacency makeUpTo(long mostTriples) {
        boolean exclusive = !hasOwnWrites && view.policy == AdjacencyPolicy.AUTO;
        if (exclusive && !slot.building.compareAndSet(false, true)) {
            return null;
        }
        try {
            Basis basis = basis();
            paid.set(0);
            if (basis != null && basis.places.isEmpty()) {
                return basis.adjacency;
            }
            FreshTriples fresh = new FreshTriples(view.guard);
            Adjacency shared = basis == null ? scan(mostTriples, fresh) : update(basis, fresh);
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
        Places places = new Places();
        places.addAll(entry.unsettled());
        view.snapshot.own().addTo(places, key);
        cache.log()
                .between(entry.moment(), view.snapshot.moment().get())
                .forEach(changes -> changes.addTo(places, key));
        return places.everywhere ? null : new Basis(entry.adjacency(), places);
    }

    private @Nullable Adjacency scan(long mostTriples, FreshTriples fresh) {
        AdjacencyRoom room = new AdjacencyRoom(view, key);
        if (!room.fits(size())) {
            return null;
        }
        try (Triples triples = links.readForArrays(null, null)) {
            while (triples.next()) {
                fresh.add(triples);
                if (fresh.size() % CHECK_ROOM_EVERY == 0 && (fresh.size() > mostTriples || !room.fits(fresh.size()))) {
                    slot.knownSize = 2L * fresh.size();
                    return null;
                }
            }
        }
        return room.fits(fresh.size()) ? new Adjacency(fresh.shared, view.guard) : null;
    }

    /** The ids in the old arrays may be those of terms that are gone, so no term is asked for by one of them. */
    private Adjacency update(Basis basis, FreshTriples fresh) {
        Places places = basis.places;
        Adjacency old = basis.adjacency;
        for (Resource subject : places.subjects) {
            links.readForArrays(subject, null).forEach(fresh::add);
        }
        IdSet replaced = new IdSet(view.guard);
        places.noteIds(view.terms::findShared);
        places.formerSubjects.forEach(replaced::add);
        int wholeRows = replaced.size();
        for (Value object : places.objects) {
            links.readForArrays(null, object).forEach(triple -> {
                if (!places.subjects.contains(view.terms.value(triple.subject))) {
                    fresh.add(triple);
                    if (triple.subject < Terms.FIRST_LOCAL) {
                        replaced.add(triple.subject);
                    }
                }
            });
        }
        for (int object : places.formerObjects) {
            old.match(Graph.ANY, object).forEach(triple -> replaced.add(triple.subject));
        }
        for (int i = wholeRows; i < replaced.size(); i++) {
            old.match(replaced.get(i), Graph.ANY)
                    .filter(triple -> !places.formerObjects.contains(triple.object))
                    .forEach(fresh::add);
        }
        Adjacency updated = old.replacing(replaced, fresh.shared, view.guard);
        replaced.release();
        return updated;
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.model.IRI;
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

    /** Both directions, and the buffer that they are sorted from. */
    private static final int BYTES_PER_TRIPLE = 32;
    /** Copying a triple between arrays is this much cheaper than scanning it from the store. */
    private static final int COPIES_PER_SCAN = 32;

    private static final int BYTES_PER_PACKED_TERM = 56;
    private static final int COST_OF_CHANGED_PLACE = 8;
    private static final int CHECK_ROOM_EVERY = 1024;

    private final StoreView view;
    private final SharedCache cache;
    private final SharedCache.Key key;
    private final StoreLinks links;
    private final SharedCache.Slot slot;
    private final @Nullable Value predicate;
    private final boolean hasOwnWrites;
    private final AtomicLong paid;
    private long price;

    /** An adjacency of some other snapshot, and where this one may differ from it. */
    private record Basis(Adjacency adjacency, Changes.Places places) {}

    AdjacencySource(StoreView view, SharedCache.Key key, StoreLinks links) {
        this.view = view;
        this.cache = view.cache;
        this.key = key;
        this.links = links;
        this.slot = cache.slot(view.generation, key);
        this.predicate = view.terms().valueOrNull(key.predicate());
        this.hasOwnWrites = view.snapshot.own().touch(predicate);
        this.paid = hasOwnWrites ? new AtomicLong() : slot.paid;
    }

    /** The shared adjacency, if it is exactly that of the snapshot. */
    @Nullable
    Adjacency shared() {
        SharedCache.Dated<Adjacency> entry = slot.entry;
        if (entry != null && !hasOwnWrites) {
            Moment moment = view.snapshot.moment().get();
            List<Changes> changes = cache.log().between(entry.moment(), moment);
            if (changes.stream().noneMatch(change -> change.touch(predicate))) {
                if (!changes.isEmpty()) {
                    // A later date keeps it usable when the log forgets these commits.
                    cache.publish(view.generation, key, new SharedCache.Dated<>(entry.value(), moment));
                }
                cache.record(SharedCache.Event.HIT);
                return entry.value();
            }
        }
        cache.record(SharedCache.Event.MISS);
        return null;
    }

    /** Adds to what look-ups have cost, this query's and earlier ones', and gives the sum. */
    long pay(long cost) {
        return paid.addAndGet(cost);
    }

    boolean isWorthMaking() {
        Basis basis = basis();
        price = basis == null
                ? size()
                : basis.adjacency.size() / COPIES_PER_SCAN + (long) basis.places.size() * COST_OF_CHANGED_PLACE;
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

    /** The adjacency, or null if it does not fit or another query is making it. */
    @Nullable
    Adjacency make() {
        try {
            return makeUpTo(view.policy == AdjacencyPolicy.ALWAYS ? Long.MAX_VALUE : 4 * paid.get() + 1024);
        } catch (RuntimeException e) {
            // Under a time limit that is shorter than the scan, no query would ever get to its end.
            if (!hasOwnWrites
                    && (view.guard.isCancelled() || Thread.currentThread().isInterrupted())) {
                cache.unfinished(new Scan((IRI) predicate, key.contexts(), key.includeInferred()));
            }
            throw e;
        }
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
            EdgeBuffer edges = basis == null ? scan(mostTriples) : update(basis);
            if (edges == null) {
                return null;
            }
            Adjacency adjacency = new Adjacency(edges, view.guard);
            cache.record(basis == null ? SharedCache.Event.BUILD : SharedCache.Event.UPDATE);
            LOG.debug("{} adjacency of {}: {} triples", basis == null ? "Built" : "Updated", name(), adjacency.size());
            if (hasOwnWrites) {
                view.guard.charge(adjacency.bytes());
            } else {
                cache.publish(
                        view.generation,
                        key,
                        new SharedCache.Dated<>(
                                adjacency, view.snapshot.moment().get()));
            }
            return adjacency;
        } finally {
            if (exclusive) {
                slot.building.set(false);
            }
        }
    }

    private long size() {
        return Math.max(slot.knownSize, (long) links.estimate(Graph.ANY, Graph.ANY));
    }

    private @Nullable Basis basis() {
        SharedCache.Dated<Adjacency> entry = slot.entry;
        if (entry == null) {
            return null;
        }
        Changes.Places places = new Changes.Places();
        view.snapshot.own().addTo(places, predicate);
        for (Changes changes :
                cache.log().between(entry.moment(), view.snapshot.moment().get())) {
            changes.addTo(places, predicate);
        }
        return places.everywhere ? null : new Basis(entry.value(), places);
    }

    private @Nullable EdgeBuffer scan(long mostTriples) {
        if (!fits(size())) {
            return null;
        }
        EdgeBuffer edges = new EdgeBuffer();
        try (Triples triples = links.readShared(null, null)) {
            while (triples.next()) {
                edges.add(triples);
                if (edges.size() % CHECK_ROOM_EVERY == 0 && (edges.size() > mostTriples || !fits(edges.size()))) {
                    slot.knownSize = 2L * edges.size();
                    return null;
                }
            }
        }
        return fits(edges.size()) ? edges : null;
    }

    private @Nullable EdgeBuffer update(Basis basis) {
        if (!fits(basis.adjacency.size())) {
            return null;
        }
        TermTable terms = view.generation.terms;
        IdSet subjects = new IdSet(view.guard);
        basis.places.subjects.forEach(subject -> subjects.add(terms.reserve(subject)));
        for (Value object : basis.places.objects) {
            basis.adjacency.match(Graph.ANY, terms.reserve(object)).forEach(triple -> subjects.add(triple.subject));
            links.readShared(null, object).forEach(triple -> subjects.add(triple.subject));
        }
        EdgeBuffer edges = new EdgeBuffer(basis.adjacency.size() + subjects.size());
        try (Triples kept = basis.adjacency.match(Graph.ANY, Graph.ANY)) {
            while (kept.next()) {
                if (!subjects.contains(kept.subject)) {
                    edges.add(kept);
                }
            }
        }
        for (int subject : subjects.toArray()) {
            links.readShared((Resource) terms.value(subject), null).forEach(edges::add);
        }
        subjects.release();
        return edges;
    }

    private boolean fits(long triples) {
        long bytes = triples * BYTES_PER_TRIPLE;
        // A scan that is given up leaves its terms in the dictionary, so their room is reckoned beforehand.
        TermTable terms = view.generation.terms;
        long dictionary = Math.max(
                terms.bytes(), triples / 2 * Math.min(BYTES_PER_PACKED_TERM, terms.bytes() / (terms.size() + 1)));
        boolean fitsCache = bytes + dictionary < cache.room();
        if (fitsCache && bytes <= view.guard.available()) {
            return true;
        } else if (!view.snapshot.isUnshared() && cache.isFirstRefusalOf(name())) {
            Setting<ByteSize> setting = fitsCache ? Settings.QUERY_MEMORY : Settings.CACHE_MEMORY;
            long needed = fitsCache
                    ? bytes + view.guard.limit() - view.guard.available()
                    : cache.budgetFor(bytes + dictionary);
            LOG.warn(
                    "The adjacency of {} does not fit, so queries use the store's indexes for it, which is slower."
                            + " Raise the setting {} to at least {}m, and the heap with it.",
                    name(),
                    setting.key(),
                    (needed >> 20) + 1);
        }
        return false;
    }

    private Object name() {
        return predicate == null ? "all predicates" : predicate;
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import org.jspecify.annotations.Nullable;

/**
 * The long look-ups of one {@link OrderedSource}. Once queries have read as many triples of one as it has, its matches are
 * kept in the cache as a list, so that later pages skip their offset in an array. Any commit may change the order in which
 * a store reads, so a list lasts only until the next.
 */
final class MatchLists {
    private static final int CHECK_ROOM_EVERY = 1024;

    private final StoreView view;
    private final OrderedSource source;
    private final AdjacencyRoom room;

    private record Key(Object source, int subject, int object) {}

    MatchLists(StoreView view, Scan scan, OrderedSource source) {
        this.view = view;
        this.source = source;
        this.room = new AdjacencyRoom(view, scan, null);
    }

    Triples match(int subject, int object) {
        boolean isShareable = view.policy != AdjacencyPolicy.NEVER
                && view.snapshot.own().isEmpty()
                && Math.max(subject, object) < Terms.FIRST_LOCAL;
        if (!isShareable) {
            return source.read(subject, object, view.terms::stored);
        }
        Key key = new Key(source.key(), subject, object);
        SharedCache.Slot slot = view.cache.slot(view.generation, key);
        EdgeBuffer list = shared(slot);
        if (list == null && isPaidFor(key, slot)) {
            list = make(key, slot);
        }
        if (list != null && view.terms.agreesWithShared()) {
            return list.triples();
        }
        return source.read(subject, object, view.terms::stored).filter(triple -> {
            slot.paid.incrementAndGet();
            return true;
        });
    }

    private @Nullable EdgeBuffer shared(SharedCache.Slot slot) {
        SharedCache.KeptList kept = slot.list;
        boolean isCurrent = kept != null
                && view
                        .cache
                        .log()
                        .between(kept.moment(), view.snapshot.moment().get())
                        .stream()
                        .allMatch(Changes::isEmpty);
        view.cache.record(isCurrent ? SharedCache.Event.HIT : SharedCache.Event.MISS);
        return kept != null && isCurrent ? kept.triples() : null;
    }

    private boolean isPaidFor(Key key, SharedCache.Slot slot) {
        long paid = slot.paid.get();
        return view.policy == AdjacencyPolicy.ALWAYS
                || (paid > 0 && paid >= slot.knownSize && 2 * paid >= source.estimate(key.subject, key.object));
    }

    /** Null if it is far longer than was paid for, does not fit, or has a term without a shared id. */
    private @Nullable EdgeBuffer make(Key key, SharedCache.Slot slot) {
        long paid = slot.paid.getAndSet(0);
        long most = view.policy == AdjacencyPolicy.ALWAYS ? Long.MAX_VALUE : 4 * paid + CHECK_ROOM_EVERY;
        if (!room.fits((long) source.estimate(key.subject, key.object))) {
            return null;
        }
        FreshTriples fresh = new FreshTriples(Allocator.HEAP, view.guard);
        try (Triples triples = source.read(key.subject, key.object, view.terms::forArrays)) {
            while (triples.next()) {
                fresh.add(triples);
                int size = fresh.size();
                if (fresh.own.size() > 0 || (size % CHECK_ROOM_EVERY == 0 && (size > most || !room.fits(size)))) {
                    slot.knownSize = size;
                    return null;
                }
            }
        }
        view.cache.record(SharedCache.Event.BUILD);
        view.cache.publish(
                view.generation,
                key,
                new SharedCache.KeptList(fresh.shared, view.snapshot.moment().get()));
        return fresh.shared;
    }
}

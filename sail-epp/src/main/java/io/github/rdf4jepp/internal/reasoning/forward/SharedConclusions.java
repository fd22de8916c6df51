package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The materializations that the queries of one schema share, one for each choice of graphs. Any thread may use it. */
public final class SharedConclusions {
    final RuleSource source;

    private final Map<Object, Place> places = new LinkedHashMap<>(16, 0.75f, true);

    /** Where the conclusions of some graphs are kept. All but {@link #current} and the prices needs the lock. */
    static final class Place {
        final ReentrantLock lock = new ReentrantLock();
        final Map<Long, Price> prices = new ConcurrentHashMap<>();

        @Nullable
        Materialization facts;

        @Nullable
        Publisher publisher;

        volatile @Nullable Current current;
        volatile long bytes;

        void clear() {
            facts = null;
            publisher = null;
            current = null;
            bytes = 0;
        }
    }

    /** What look-ups have cost for want of a relation, and at what sum it is next considered. */
    static final class Price {
        final AtomicLong paid = new AtomicLong();
        volatile long due = Deriving.LEAST_PRICE;
        volatile boolean isReckoned;
    }

    /** What has been published of the snapshot that the facts are at. */
    record Current(
            Object stamp,
            Map<Publisher.View, Links> links,
            Publisher.Classes classes,
            LongPredicate isDerived,
            List<String> faults) {}

    /** No conclusions yet. */
    public SharedConclusions(RuleSource source) {
        this.source = source;
    }

    /** The estimated memory. */
    public synchronized long bytes() {
        return places.values().stream().mapToLong(place -> place.bytes).sum();
    }

    synchronized Place place(Object graphs) {
        return places.computeIfAbsent(graphs, absent -> new Place());
    }

    /** Drops the least recently used until all fit. */
    synchronized void trim(long room) {
        Iterator<Place> oldestFirst = places.values().iterator();
        while (places.size() > Deriving.MOST_KEPT_DATASETS || (places.size() > 1 && bytes() > room)) {
            oldestFirst.next();
            oldestFirst.remove();
        }
    }
}

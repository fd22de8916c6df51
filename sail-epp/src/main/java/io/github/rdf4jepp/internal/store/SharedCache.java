package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.reasoning.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.sail.memory.model.MemValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The adjacency, schema and dictionary that one SAIL's queries share, within one budget. It holds no query results. */
public final class SharedCache {
    private static final Logger LOG = LoggerFactory.getLogger(SharedCache.class);
    private static final int BYTES_PER_SLOT = 200;
    private static final int MOST_REFUSALS = 100;
    private static final int REMOVALS_ALWAYS_TOLERATED = 20_000;

    private final ChangeLog log = new ChangeLog();
    private final LongAdder[] counters =
            Stream.generate(LongAdder::new).limit(Event.values().length).toArray(LongAdder[]::new);
    private final Set<Object> refused = new HashSet<>();
    private volatile Consumer<Scan> successor = scan -> {};
    private long budget;
    private Generation generation;

    /** What the cache counts. */
    public enum Event {
        HIT,
        MISS,
        BUILD,
        UPDATE,
        EVICTION
    }

    /** A predicate, or {@link Graph#ANY}, in some contexts; none means all. */
    record Key(int predicate, List<@Nullable Resource> contexts, boolean includeInferred) {}

    /** Something that was read from the snapshot of a moment. */
    record Dated<T>(T value, Moment moment) {}

    /** The place of one key's adjacency, and what look-ups have cost for want of it. */
    static final class Slot {
        final AtomicLong paid = new AtomicLong();
        final AtomicBoolean building = new AtomicBoolean();
        volatile @Nullable Dated<Adjacency> entry;
        /** Stands in for the store's estimate of the number of triples, once a scan has shown that to be too low. */
        volatile long knownSize;

        long bytes() {
            Dated<Adjacency> current = entry;
            return BYTES_PER_SLOT + (current == null ? 0 : current.value.bytes());
        }
    }

    /** A dictionary and all that uses its ids. The dictionary cannot shrink, so the whole is replaced at times. */
    static final class Generation {
        final TermTable terms;
        private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
        private final Map<Key, Dated<Schema>> schemas = new HashMap<>();
        private long slotBytes;
        private long removals;

        Generation(long budget) {
            terms = new TermTable(term -> term instanceof MemValue, budget / 8);
        }

        private long bytes() {
            long bytes = terms.bytes() + slotBytes;
            for (Dated<Schema> schema : schemas.values()) {
                bytes += schema.value.bytes();
            }
            return bytes;
        }
    }

    /** An empty cache with a budget in bytes. */
    public SharedCache(long budget) {
        this.budget = budget;
        this.generation = new Generation(budget);
    }

    /** The log in which every write to the store must be entered. */
    public ChangeLog log() {
        return log;
    }

    /** Empties the cache and sets its budget. */
    public synchronized void reset(long newBudget) {
        budget = newBudget;
        refused.clear();
        generation = new Generation(budget);
    }

    /** Notes a commit. The dictionary keeps removed terms alive, so after many removals it starts again. */
    public synchronized void committed(Changes changes) {
        generation.removals += changes.removals();
        if (changes.isEverywhere() || generation.removals > REMOVALS_ALWAYS_TOLERATED + generation.terms.size() / 2) {
            generation = new Generation(budget);
        }
    }

    /** The estimated memory of all that is held. */
    public synchronized long bytes() {
        return generation.bytes();
    }

    /** How many adjacencies are held. */
    public synchronized int entries() {
        return (int) generation.slots.values().stream()
                .filter(slot -> slot.entry != null)
                .count();
    }

    /** How often something has happened. */
    public long count(Event event) {
        return counters[event.ordinal()].sum();
    }

    /** Whether a schema that holds for the snapshot is known to add no triple of the predicate, or of any for null. */
    public boolean derivesNothing(@Nullable IRI predicate, List<IRI> schemaGraphs, Snapshot snapshot) {
        Generation current = generation();
        Schema schema = schema(current, schemaGraphs, snapshot);
        if (schema == null || schema.isEmpty()) {
            return schema != null;
        }
        return predicate != null && !schema.derives(current.terms.find(predicate));
    }

    /** Sets who takes over the scan of a query that was stopped. */
    public void onUnfinishedScan(Consumer<Scan> successor) {
        this.successor = successor;
    }

    void unfinished(Scan scan) {
        successor.accept(scan);
    }

    /** Whether this is the first adjacency of the name that did not fit, since the budget was set. */
    synchronized boolean isFirstRefusalOf(Object name) {
        return refused.size() < MOST_REFUSALS && refused.add(name);
    }

    /** The least budget that has so much {@link #room}. */
    long budgetFor(long room) {
        return (room / 3 + 1) * 4;
    }

    void record(Event event) {
        counters[event.ordinal()].increment();
    }

    synchronized long budget() {
        return budget;
    }

    synchronized Generation generation() {
        return generation;
    }

    /** The most that one adjacency and the dictionary may take together. The rest is for the dictionary to grow in. */
    synchronized long room() {
        return budget / 4 * 3;
    }

    synchronized Slot slot(Generation owner, Key key) {
        Slot slot = owner.slots.get(key);
        if (slot == null) {
            slot = new Slot();
            owner.slots.put(key, slot);
            owner.slotBytes += slot.bytes();
        }
        return slot;
    }

    /** Shares an adjacency, unless the slot has one from a later snapshot. */
    synchronized void publish(Generation owner, Key key, Dated<Adjacency> entry) {
        Slot slot = slot(owner, key);
        Dated<Adjacency> previous = slot.entry;
        if (previous == null || previous.moment.earliest() <= entry.moment.earliest()) {
            owner.slotBytes -= slot.bytes();
            slot.entry = entry;
            owner.slotBytes += slot.bytes();
            trim();
        }
    }

    /** The shared schema, if there is one that holds for the snapshot. */
    @Nullable
    Schema schema(Generation owner, List<IRI> schemaGraphs, Snapshot snapshot) {
        Dated<Schema> known;
        synchronized (this) {
            known = owner.schemas.get(schemaKey(schemaGraphs, snapshot));
        }
        if (known == null) {
            return null;
        }
        Moment moment = snapshot.moment().get();
        List<Changes> changes = log.between(known.moment, moment);
        if (touches(snapshot.own(), known.value, owner)
                || changes.stream().anyMatch(change -> touches(change, known.value, owner))) {
            return null;
        } else if (!changes.isEmpty()) {
            publish(owner, schemaGraphs, snapshot, new Dated<>(known.value, moment));
        }
        return known.value;
    }

    synchronized void publish(Generation owner, List<IRI> schemaGraphs, Snapshot snapshot, Dated<Schema> schema) {
        if (!touches(snapshot.own(), schema.value, owner) && schema.value.bytes() <= room()) {
            owner.schemas.merge(
                    schemaKey(schemaGraphs, snapshot),
                    schema,
                    (old, fresh) -> old.moment.earliest() <= fresh.moment.earliest() ? fresh : old);
        }
    }

    /** Drops the least recently used adjacency until the budget holds. */
    synchronized void trim() {
        if (generation.bytes() <= budget) {
            return;
        }
        boolean dictionaryTooLarge = generation.terms.bytes() > room();
        Iterator<Slot> oldestFirst = generation.slots.values().iterator();
        while ((dictionaryTooLarge || generation.bytes() > budget) && oldestFirst.hasNext()) {
            Slot slot = oldestFirst.next();
            oldestFirst.remove();
            generation.slotBytes -= slot.bytes();
            if (slot.entry != null) {
                record(Event.EVICTION);
                LOG.debug("Evicted {} bytes of adjacency to stay within cacheMemory", slot.bytes());
            }
        }
        if (dictionaryTooLarge || generation.bytes() > budget) {
            generation = new Generation(budget);
        }
    }

    private static Key schemaKey(List<IRI> schemaGraphs, Snapshot snapshot) {
        return new Key(Graph.ANY, Collections.unmodifiableList(schemaGraphs), snapshot.includeInferred());
    }

    private static boolean touches(Changes changes, Schema schema, Generation owner) {
        return !changes.isEmpty() && schema.sources().stream().anyMatch(id -> changes.touch(owner.terms.value(id)));
    }
}

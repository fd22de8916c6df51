package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.SavedColumns;
import io.github.rdf4jepp.internal.graph.SharedBudget;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.host.StoreIds;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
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
import org.eclipse.rdf4j.sail.memory.model.MemValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The adjacency, schema and dictionary that one SAIL's queries share, within one budget. It holds no query results. */
public final class SharedCache implements SharedBudget.Cache {
    private static final Logger LOG = LoggerFactory.getLogger(SharedCache.class);
    private static final int BYTES_PER_SLOT = 200;
    private static final int MOST_REFUSALS = 100;

    private final ChangeLog log = new ChangeLog();
    private final LongAdder[] counters =
            Stream.generate(LongAdder::new).limit(Event.values().length).toArray(LongAdder[]::new);
    private final Set<Object> refused = new HashSet<>();
    private final @Nullable SharedBudget shared = SharedBudget.ofServer();
    private volatile Consumer<Scan> successor = scan -> {};
    private volatile @Nullable StoreIds ids;
    private volatile @Nullable DiskCache disk;
    private long activity;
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

    /**
     * An adjacency that is exactly that of the snapshot of a moment, but for some places.
     *
     * @param unsettled where the store had no ids for the triples, or a commit was under way
     */
    record Kept(Adjacency adjacency, Moment moment, Places unsettled) {}

    /** The matches of one look-up in the snapshot of a moment, in the order of an {@link OrderedSource}. */
    record KeptList(EdgeBuffer triples, Moment moment) {}

    /** The place of one key's adjacency or list, and what look-ups have cost for want of it. */
    static final class Slot {
        final AtomicLong paid = new AtomicLong();
        final AtomicBoolean building = new AtomicBoolean();
        volatile @Nullable Kept entry;
        volatile @Nullable KeptList list;
        /** Stands in for the store's estimate of the number of triples, once a scan has shown that to be too low. */
        volatile long knownSize;
        /** What {@link #bytes} was when it was last added to the generation's sum. */
        private long counted;

        long bytes() {
            Kept current = entry;
            KeptList listed = list;
            return BYTES_PER_SLOT
                    + (current == null ? 0 : current.adjacency.bytes())
                    + (listed == null ? 0 : listed.triples.bytes());
        }
    }

    /** A dictionary and all that uses its ids. The dictionary cannot shrink, so the whole is replaced at times. */
    static final class Generation {
        final TermTable terms;
        private final Map<Object, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
        private final Map<SchemaKey, KeptSchema> schemas = new HashMap<>();

        /** Where the ids are the store's own: their columns, which hold for one revision of the ids. */
        private @Nullable TermColumns columns;

        private @Nullable Object revision;
        private long slotBytes;
        private long removals;

        Generation(long budget) {
            terms = new TermTable(term -> term instanceof MemValue, budget / Caching.SHARE_FOR_COLUMNS / 2);
        }

        private void count(Slot slot) {
            long bytes = slot.bytes();
            slotBytes += bytes - slot.counted;
            slot.counted = bytes;
        }

        private long bytes() {
            long bytes = terms.bytes() + slotBytes + (columns == null ? 0 : columns.bytes());
            for (KeptSchema kept : schemas.values()) {
                bytes += kept.bytes();
            }
            return bytes;
        }
    }

    /** An empty cache with a budget in bytes. */
    public SharedCache(long budget) {
        this.budget = within(shared, budget);
        this.generation = new Generation(this.budget);
    }

    /** The log in which every write to the store must be entered. */
    public ChangeLog log() {
        return log;
    }

    /** Empties the cache and sets its budget. */
    public synchronized void reset(long newBudget) {
        budget = within(shared, newBudget);
        refused.clear();
        generation = new Generation(budget);
        report(0);
    }

    /** Empties the cache, which from now on uses the store's ids, or with null its own. */
    public synchronized void use(@Nullable StoreIds storeIds) {
        ids = storeIds;
        generation = new Generation(budget);
    }

    /** What a read that is about to take its snapshot shares. */
    @SuppressWarnings("ReferenceEquality") // revisions are told apart as objects
    public synchronized CacheView view() {
        StoreIds storeIds = ids;
        activity++;
        if (storeIds == null) {
            return new CacheView(this, generation);
        }
        Object revision = storeIds.revision();
        if (generation.columns == null || generation.revision != revision) {
            generation.columns = new TermColumns(NumberedTerms.sourceOf(storeIds), budget / Caching.SHARE_FOR_COLUMNS);
            generation.revision = revision;
            if (disk != null) {
                disk.attach(generation.columns, revision);
            }
        }
        return new CacheView(this, generation, storeIds, revision, generation.columns, disk);
    }

    /** How often a read has begun or ended. */
    public synchronized long activity() {
        return activity;
    }

    /** Notes the end of a read, which may have added to the cache. If the cache was that read's alone, it ends too. */
    void endRead(boolean isLast) {
        synchronized (this) {
            activity++;
            trim();
            if (isLast) {
                report(0);
            }
        }
        if (shared != null) {
            shared.shrinkCaches();
        }
    }

    /** Has the cache use a folder from now on, or with null none. */
    public synchronized void keepOnDisk(@Nullable DiskCache folder) {
        if (generation.columns != null) {
            SavedColumns.detach(generation.columns);
            generation.columns = null;
        }
        disk = folder;
    }

    /** Enters writes that no isolation hides in the log. The store must not have them yet. */
    public ChangeLog.Commit beginUnisolated() {
        ChangeLog.Commit writes = log.beginUnisolated();
        unmarkDisk();
        return writes;
    }

    /** Enters a commit in the log. The store must not have it yet. */
    public ChangeLog.Commit begin(Changes changes) {
        ChangeLog.Commit commit = log.begin(changes);
        StoreIds storeIds = ids;
        DiskCache folder = disk;
        try {
            unmarkDisk();
            if (storeIds != null) {
                changes.noteIds(storeIds);
            } else if (folder != null) {
                folder.forget();
            }
        } catch (RuntimeException e) {
            log.end(commit);
            throw e;
        }
        return commit;
    }

    /** Notes a commit. A table of terms keeps removed ones alive, so after many removals it starts again. */
    public synchronized void committed(Changes changes) {
        generation.removals += ids == null ? changes.removals() : 0;
        if (changes.isEverywhere()
                || generation.removals > Caching.REMOVALS_ALWAYS_TOLERATED + generation.terms.size() / 2) {
            generation = new Generation(budget);
        }
    }

    /** Notes the end of writes that had no isolation. If they were rolled back, the store gives their ids anew. */
    public synchronized void endUnisolated(ChangeLog.Commit writes) {
        generation.columns = null;
        if (disk != null) {
            disk.forgetColumns();
        }
        log.end(writes);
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
    public boolean derivesNothing(@Nullable IRI predicate, Settings settings, Snapshot snapshot) {
        CacheView current = view();
        KeptSchema kept = schema(current.generation, SchemaKey.of(settings, snapshot, false), snapshot);
        if (kept == null || kept.schema().isEmpty()) {
            return kept != null;
        } else if (predicate == null) {
            return false;
        }
        Integer assumed = kept.assumed().get(predicate);
        return !kept.schema().derives(assumed == null ? current.find(predicate) : assumed);
    }

    /** Sets who does the scans that no query waits for. */
    public void onBackgroundScan(Consumer<Scan> successor) {
        this.successor = successor;
    }

    void scanInBackground(Scan scan) {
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

    /** The most that one adjacency and the dictionary may take together. The rest is for the dictionary to grow in. */
    synchronized long room() {
        return budget / 4 * 3;
    }

    /** The scans that have an adjacency on the heap, the one that was used last first. */
    synchronized List<Scan> scans(Generation owner) {
        List<Scan> scans = new ArrayList<>();
        owner.slots.forEach((key, slot) -> {
            if (key instanceof Scan scan && slot.entry != null) {
                scans.add(scan);
            }
        });
        Collections.reverse(scans);
        return scans;
    }

    /** Stops sharing an adjacency. */
    synchronized void withdraw(Generation owner, Scan key) {
        Slot slot = slot(owner, key);
        slot.entry = null;
        owner.count(slot);
    }

    /** The most that an adjacency from the disk may take of the heap. A larger one is mapped. */
    long mostForSaved() {
        return room() / 2;
    }

    synchronized Slot slot(Generation owner, Object key) {
        Slot slot = owner.slots.get(key);
        if (slot == null) {
            slot = new Slot();
            owner.slots.put(key, slot);
            owner.count(slot);
        }
        return slot;
    }

    /** Shares an adjacency, unless the slot has one from a later snapshot. */
    synchronized void publish(Generation owner, Scan key, Kept entry) {
        Slot slot = slot(owner, key);
        Kept previous = slot.entry;
        if (previous == null || previous.moment.earliest() <= entry.moment.earliest()) {
            slot.entry = entry;
            owner.count(slot);
            trim();
        }
    }

    /** Shares a list. */
    synchronized void publish(Generation owner, Object key, KeptList list) {
        Slot slot = slot(owner, key);
        slot.list = list;
        owner.count(slot);
        trim();
    }

    /** Notes that a shared adjacency has grown. */
    synchronized void recount(Generation owner, Scan key) {
        owner.count(slot(owner, key));
        trim();
    }

    /** The schema that was shared last, whatever snapshot it holds for. */
    synchronized @Nullable KeptSchema latestSchema(Generation owner, SchemaKey key) {
        return owner.schemas.get(key);
    }

    /** The shared schema, if there is one that holds for the snapshot. */
    @Nullable
    KeptSchema schema(Generation owner, SchemaKey key, Snapshot snapshot) {
        KeptSchema known;
        synchronized (this) {
            known = owner.schemas.get(key);
        }
        if (known == null) {
            return null;
        }
        Moment moment = snapshot.moment().get();
        List<Changes> changes = log.between(known.moment(), moment);
        if (known.isTouchedBy(snapshot.own()) || changes.stream().anyMatch(known::isTouchedBy)) {
            return null;
        } else if (!changes.isEmpty()) {
            publish(owner, key, snapshot, known.at(moment));
        }
        return known;
    }

    synchronized void publish(Generation owner, SchemaKey key, Snapshot snapshot, KeptSchema kept) {
        if (!kept.isTouchedBy(snapshot.own()) && kept.bytes() <= room()) {
            owner.schemas.merge(
                    key,
                    kept,
                    (old, fresh) -> old.moment().earliest() <= fresh.moment().earliest() ? fresh : old);
        }
    }

    /** Drops the least recently used adjacency until the budget holds. */
    void trim() {
        shrinkTo(Long.MAX_VALUE);
    }

    @Override
    public synchronized void shrinkTo(long bytes) {
        long most = Math.min(bytes, budget);
        long held = generation.bytes();
        if (held > most) {
            evict(most);
            held = generation.bytes();
        }
        report(held);
    }

    private void evict(long most) {
        boolean dictionaryTooLarge = generation.terms.bytes() > room();
        Iterator<Slot> oldestFirst = generation.slots.values().iterator();
        while ((dictionaryTooLarge || generation.bytes() > most) && oldestFirst.hasNext()) {
            Slot slot = oldestFirst.next();
            oldestFirst.remove();
            generation.slotBytes -= slot.counted;
            if (slot.entry != null || slot.list != null) {
                record(Event.EVICTION);
                LOG.debug("Evicted {} bytes of adjacency to stay within {} bytes", slot.bytes(), most);
            }
        }
        if (dictionaryTooLarge || generation.bytes() > most) {
            generation = new Generation(budget);
        }
    }

    private void report(long bytes) {
        if (shared != null) {
            shared.note(this, bytes);
        }
    }

    private static long within(@Nullable SharedBudget shared, long budget) {
        return shared == null ? budget : Math.min(budget, shared.total());
    }

    private void unmarkDisk() {
        DiskCache folder = disk;
        if (folder != null) {
            folder.beforeWrite();
        }
    }

    /** What a schema is read by. That of a {@link StoreView#detached} view has other ids. */
    record SchemaKey(Rules rules, boolean shaclRules, List<IRI> graphs, boolean includeInferred, boolean isDetached) {
        static SchemaKey of(Settings settings, Snapshot snapshot, boolean isDetached) {
            return new SchemaKey(
                    settings.get(Settings.RULES),
                    settings.get(Settings.SHACL_RULES),
                    settings.get(Settings.SCHEMA_GRAPHS),
                    snapshot.includeInferred(),
                    isDetached);
        }
    }
}

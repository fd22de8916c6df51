package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.SavedColumns;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.host.StoreIds;
import io.github.rdf4jepp.internal.host.StoreStamp;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The adjacency, value indexes and columns that outlast the process, or do not fit the heap. An entry is dated like one on
 * the heap, so the log of commits tells where it is out of date. No failure here reaches a query: the entry is dropped.
 *
 * <p>Any thread may use it. While it holds its lock it calls the log and the folder, and never the {@link SharedCache}.
 */
public final class DiskCache {
    private static final Logger LOG = LoggerFactory.getLogger(DiskCache.class);
    private static final int MOST_WARNINGS = 20;

    final CacheFolder folder;
    final Path store;
    private final ChangeLog log;
    private final String writer;
    private final Map<Scan, SavedScan> scans = new LinkedHashMap<>();
    private final Set<Scan> used = new HashSet<>();

    /** By {@link Adjacency#arrays}. */
    private final Map<Object, String> filesOfArrays = new WeakHashMap<>();

    private final Set<String> warnings = new HashSet<>();
    private CacheMark.@Nullable Columns columns;
    private Object revision;

    /** What the mark on disk says. It is empty while there is none. */
    private List<String> marked = List.of();

    /**
     * Takes up what the folder holds, if its mark matches the store. The store is open, and has had no commit since.
     *
     * @param closed the store's stamp from before it was opened
     */
    public DiskCache(Path directory, long budget, Path store, StoreStamp closed, StoreIds ids, ChangeLog log)
            throws IOException {
        this.folder = new CacheFolder(directory, store, budget);
        this.store = store;
        this.log = log;
        this.writer = CacheMark.writerFor(ids);
        this.revision = ids.revision();
        CacheMark mark = readMark(closed);
        if (mark == null) {
            folder.delete(CacheFolder.MARK);
        } else {
            mark.scans().forEach(saved -> scans.put(saved.scan(), saved));
            columns = mark.columns();
            marked = mark.texts();
        }
        // The budget may have been lowered.
        columns = makeRoom(0) ? columns : null;
        tidy();
    }

    /** Takes the mark away. A write must be in the log before this, and reach the store only after it. */
    synchronized void beforeWrite() {
        if (!marked.isEmpty()) {
            marked = List.of();
            folder.delete(CacheFolder.MARK);
        }
    }

    /** Drops all entries, because the log will not tell how their ids change. */
    synchronized void forget() {
        scans.clear();
        columns = null;
    }

    synchronized void forget(Scan scan) {
        scans.remove(scan);
    }

    synchronized void forgetColumns() {
        columns = null;
    }

    synchronized @Nullable SavedScan find(Scan scan) {
        return scans.get(scan);
    }

    synchronized List<SavedScan> scans() {
        return List.copyOf(scans.values());
    }

    long bytesOf(SavedScan saved) {
        return folder.sizeOf(saved.rows()) + folder.sizeOf(saved.rest());
    }

    /** The adjacency, or null if it cannot be read. It is mapped if it would take more of the heap than given. */
    @Nullable
    Adjacency load(SavedScan saved, long mostOnHeap, Guard guard) {
        try (BlockReader rest = new BlockReader(folder.path.resolve(saved.rest()), false)) {
            Adjacency whole = readArrays(saved.rows(), mostOnHeap).withRest(rest, mostOnHeap, guard);
            synchronized (this) {
                used.add(saved.scan());
            }
            return whole;
        } catch (IOException e) {
            guard.check();
            warn("Cannot read the adjacency of " + saved.scan().name(), e);
            drop(saved);
            return null;
        }
    }

    /**
     * The same triples, in arrays that outlast those of the allocator.
     *
     * @throws UncheckedIOException as the allocator does
     */
    Adjacency moveToFile(Adjacency built, Allocator allocator, long mostOnHeap, Guard guard) {
        try {
            String file = writeArrays(built, allocator, guard);
            try {
                return readArrays(file, mostOnHeap);
            } finally {
                folder.release(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes an adjacency that is exactly the store's at a moment, unless it does not fit. */
    void save(Scan scan, Adjacency adjacency, Moment moment, Guard guard) {
        ValueIndex index = adjacency.values().index();
        String rows;
        synchronized (this) {
            rows = filesOfArrays.get(adjacency.arrays());
            scans.remove(scan);
        }
        try {
            rows = rows != null && folder.has(rows) ? rows : writeArrays(adjacency, Allocator.HEAP, guard);
            String rest = folder.write("rest", out -> adjacency.writeRest(out, index));
            synchronized (this) {
                filesOfArrays.put(adjacency.arrays(), rows);
                scans.put(
                        scan,
                        new SavedScan(
                                scan,
                                rows,
                                rest,
                                adjacency.size(),
                                adjacency.termCount(Position.SUBJECT),
                                adjacency.termCount(Position.OBJECT),
                                index != null,
                                moment));
                used.add(scan);
            }
            folder.release(rest);
        } catch (IOException e) {
            guard.check();
            warn("Cannot save all adjacency", e);
        } finally {
            if (rows != null) {
                folder.release(rows);
            }
        }
    }

    /** Notes that an entry still holds, which keeps it usable when the log forgets the commits in between. */
    synchronized void confirm(SavedScan saved, Moment moment) {
        scans.replace(saved.scan(), saved, saved.at(moment));
    }

    synchronized void drop(SavedScan saved) {
        scans.remove(saved.scan(), saved);
    }

    /** Gives new columns their file, if that is for this revision of the store's ids. */
    @SuppressWarnings("ReferenceEquality") // revisions are told apart as objects
    synchronized void attach(TermColumns fresh, Object current) {
        columns = current == revision ? columns : null;
        revision = current;
        CacheMark.Columns saved = columns;
        try {
            if (saved != null) {
                SavedColumns.attach(
                        fresh,
                        folder.path.resolve(saved.file()),
                        saved.directory(),
                        damage -> dropColumns(saved, damage));
            }
        } catch (IOException e) {
            dropColumns(saved, e);
        }
    }

    synchronized long savedColumnEntries() {
        return columns == null ? 0 : columns.directory().entries();
    }

    /** Takes a new file for the columns, if the ids have not changed since a time. */
    synchronized void adopt(CacheMark.Columns written, TermColumns source, Object current, long since) {
        if (isQuietSince(since)) {
            columns = written;
            revision = current;
            attach(source, current);
        }
        folder.release(written.file());
    }

    /** Deletes the files that nothing uses, and then entries that no query has used, oldest first, until so much fits. */
    synchronized boolean makeRoom(long bytes) {
        if (folder.room() < bytes) {
            tidy();
        }
        for (SavedScan saved : folder.room() < bytes && bytes <= folder.budget() ? scans() : List.<SavedScan>of()) {
            if (folder.room() < bytes && !used.contains(saved.scan())) {
                scans.remove(saved.scan());
                folder.delete(saved.rows());
                folder.delete(saved.rest());
            }
        }
        return folder.room() >= bytes;
    }

    /** Puts the mark in place, unless the store has been written to since a time at which all entries were up to date. */
    @SuppressWarnings("ReferenceEquality") // revisions are told apart as objects
    synchronized void mark(StoreStamp stamp, Object current, long since) {
        if (!isQuietSince(since)) {
            return;
        }
        columns = current == revision && columns != null && folder.has(columns.file()) ? columns : null;
        List<SavedScan> byUse = new ArrayList<>(scans.values());
        byUse.sort(Comparator.comparing(saved -> used.contains(saved.scan())));
        List<String> texts = new CacheMark(writer, stamp.triples(), stamp.terms(), columns, byUse).texts();
        try {
            if (columns == null && scans.isEmpty()) {
                beforeWrite();
            } else if (!texts.equals(marked) || !Files.exists(folder.path.resolve(CacheFolder.MARK))) {
                folder.writeMark(out -> out.write(texts));
                marked = texts;
            }
        } catch (IOException e) {
            warn("Cannot save the cache", e);
        }
        tidy();
    }

    /** Says once in the log why queries will be slower. */
    void warn(String failure, IOException cause) {
        String reason = cause instanceof EOFException
                ? "a file is cut short"
                : cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
        synchronized (this) {
            if (cause instanceof ClosedByInterruptException
                    || warnings.size() == MOST_WARNINGS
                    || !warnings.add(failure)) {
                return;
            }
        }
        LOG.warn("{} in {}: {}. That only costs time.", failure, folder.path, reason);
    }

    private boolean isQuietSince(long time) {
        Moment moment = new Moment(time, log.now());
        return log.between(moment, moment).isEmpty();
    }

    private @Nullable CacheMark readMark(StoreStamp closed) {
        Path file = folder.path.resolve(CacheFolder.MARK);
        if (!Files.exists(file)) {
            if (folder.room() < folder.budget()) {
                LOG.info(
                        "The cache in {} was not saved after the store's last write, and will be built again",
                        folder.path);
            }
            return null;
        }
        try (BlockReader in = new BlockReader(file, false)) {
            CacheMark mark = CacheMark.read(in, writer, new Moment(log.now(), log.now()));
            // Another process may have written between the first look and the lock, which would show in the indexes.
            if (mark != null
                    && mark.triples().equals(closed.triples())
                    && mark.terms().equals(closed.terms())
                    && mark.triples().equals(StoreStamp.of(store).triples())) {
                return mark;
            }
            LOG.info("The cache in {} is for another store, state or version, and will be built again", folder.path);
        } catch (IOException e) {
            warn("Cannot read the cache", e);
        }
        return null;
    }

    private String writeArrays(Adjacency adjacency, Allocator allocator, Guard guard) throws IOException {
        makeRoom((long) Caching.BYTES_PER_SAVED_TRIPLE * adjacency.size());
        return folder.write("rows", out -> adjacency.writeArrays(out, allocator, guard));
    }

    private Adjacency readArrays(String file, long mostOnHeap) throws IOException {
        try (BlockReader in = new BlockReader(folder.path.resolve(file), folder.sizeOf(file) > mostOnHeap)) {
            Adjacency arrays = Adjacency.read(in);
            synchronized (this) {
                filesOfArrays.put(arrays.arrays(), file);
            }
            return arrays;
        }
    }

    private synchronized void dropColumns(CacheMark.@Nullable Columns saved, IOException cause) {
        warn("Cannot read the values of terms", cause);
        columns = Objects.equals(columns, saved) ? null : columns;
    }

    private synchronized void tidy() {
        Set<String> needed = new HashSet<>(filesOfArrays.values());
        scans.values().forEach(saved -> needed.addAll(List.of(saved.rows(), saved.rest())));
        if (columns != null) {
            needed.add(columns.file());
        }
        folder.keepOnly(needed);
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.PredicateCounts;
import io.github.rdf4jepp.internal.graph.SavedColumns;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.host.FlushedSnapshot;
import io.github.rdf4jepp.internal.host.StoreStamp;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/** Brings the {@link DiskCache} up to one snapshot. It scans nothing unless it is asked to complete the cache. */
public final class CacheSaver {
    private final StoreView view;
    private final DiskCache disk;
    private final Moment moment;

    private CacheSaver(StoreView view, DiskCache disk) {
        this.view = view;
        this.disk = disk;
        this.moment = view.snapshot.moment().get();
    }

    /** The saver of a view. Null if there is no cache on disk, or if the store has yet to write some of the snapshot. */
    public static @Nullable CacheSaver of(StoreView view) {
        DiskCache disk = view.shared.disk;
        return disk == null || FlushedSnapshot.of(view.backing().triples()) == null ? null : new CacheSaver(view, disk);
    }

    /** Saves what queries have built with or without the store's inferences, as the view has them, and follows commits. */
    public void saveScans() {
        Set<Scan> scans = new LinkedHashSet<>(view.cache.scans(view.generation));
        disk.scans().forEach(saved -> scans.add(saved.scan()));
        for (Scan scan : scans) {
            if (scan.includeInferred() == view.snapshot.includeInferred() && SavedScan.suits(scan)) {
                save(scan, sourceOf(scan));
            }
        }
    }

    /** Builds and saves what any query on all graphs may need. */
    public void complete() {
        Scan everything = new Scan(null, List.of(), view.snapshot.includeInferred());
        Adjacency all = sourceOf(everything).makeWhateverItCosts();
        if (all == null) {
            return;
        }
        PredicateCounts counts = all.predicateCounts(view.guard);
        save(everything, sourceOf(everything));
        int terms = Math.max(all.termCount(Position.SUBJECT), all.termCount(Position.OBJECT));
        saveColumns(
                terms - disk.savedColumnEntries(),
                id -> all.has(Position.SUBJECT, id) || all.has(Position.OBJECT, id),
                all.idLimit(),
                moment.earliest());
        for (int i = 0; i < counts.predicates().length; i++) {
            Scan scan =
                    new Scan((IRI) view.terms.value(counts.predicates()[i]), List.of(), everything.includeInferred());
            if (counts.counts()[i] >= Caching.LEAST_PRICE_OF_ARRAYS && !isCurrent(disk.find(scan))) {
                AdjacencySource source = sourceOf(scan);
                Adjacency adjacency = source.makeWhateverItCosts();
                if (adjacency != null) {
                    if (!view.terms.isResource(adjacency.rows(Position.SUBJECT).target(0))) {
                        source.makeValueIndex(adjacency);
                    }
                    disk.save(scan, adjacency, moment, view.guard);
                }
            }
        }
    }

    /**
     * Saves the columns and puts the mark in place.
     *
     * @param since a time from before the first snapshot that entries were brought up to
     */
    public void finish(long since) {
        saveColumns(SavedColumns.unsaved(view.terms.columns()), id -> false, 0, since);
        disk.scans().stream().filter(saved -> !isCurrent(saved)).forEach(disk::drop);
        try {
            StoreStamp stamp = StoreStamp.of(disk.store);
            // A write within the same tick of the file system's clock would leave the stamp as it is.
            Duration wait = Duration.between(Instant.now(), stamp.settled());
            if (wait.compareTo(Caching.LONGEST_WAIT_FOR_CLOCK) > 0) {
                throw new IOException("the store's files are dated in the future");
            }
            while (Instant.now().isBefore(stamp.settled())) {
                view.guard.check();
                LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
            }
            disk.mark(stamp, view.shared.revision, since);
        } catch (IOException e) {
            disk.warn("Cannot save the cache", e);
        }
    }

    private void save(Scan scan, AdjacencySource source) {
        SavedScan saved = disk.find(scan);
        if (saved != null && isCurrent(saved) && (saved.hasIndex() || !source.hasValueIndex())) {
            disk.confirm(saved, moment);
            return;
        }
        Adjacency adjacency = source.withoutScanning();
        if (adjacency != null) {
            if (adjacency.values().hasEarlierIndex()) {
                source.makeValueIndex(adjacency);
            }
            disk.save(scan, adjacency, moment, view.guard);
        }
    }

    /** The file is written whole, so that waits until the new entries are a fair part of it. */
    private void saveColumns(long fresh, IntPredicate wanted, int limit, long since) {
        if (fresh <= disk.savedColumnEntries() / Caching.SAVED_PER_UNSAVED_TERM) {
            return;
        }
        TermColumns columns = view.terms.columns();
        SavedColumns.Directory[] directory = new SavedColumns.Directory[1];
        try {
            String file = disk.folder.write(
                    "columns", out -> directory[0] = SavedColumns.write(columns, wanted, limit, out, view.guard));
            disk.adopt(new CacheMark.Columns(file, directory[0]), columns, view.shared.revision, since);
        } catch (IOException e) {
            disk.warn("Cannot save the values of terms", e);
        }
    }

    private boolean isCurrent(@Nullable SavedScan saved) {
        return saved != null
                && disk.folder.has(saved.rows())
                && disk.folder.has(saved.rest())
                && view.cache.log().between(saved.moment(), moment).stream()
                        .noneMatch(changes -> changes.touchScan(saved.scan()));
    }

    private AdjacencySource sourceOf(Scan scan) {
        return new AdjacencySource(view, scan, new StoreLinks(view, scan, view.terms.idOrAny(scan.predicate())));
    }
}

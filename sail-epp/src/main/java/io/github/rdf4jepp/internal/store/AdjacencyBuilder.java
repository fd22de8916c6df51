package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.Scratch;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Reads one adjacency from a snapshot: whole, or only where an older version differs. It is used once. */
final class AdjacencyBuilder implements AutoCloseable {
    private static final int CHECK_ROOM_EVERY = 1024;

    final FreshTriples fresh;
    private final StoreView view;
    private final Scan key;
    private final StoreLinks links;
    private final @Nullable DiskCache disk;
    private final AdjacencyRoom room;
    private final Scratch scratch;

    /** With a cache on disk, a scan may be larger than the heap. */
    AdjacencyBuilder(StoreView view, Scan key, StoreLinks links, @Nullable DiskCache disk) {
        this.view = view;
        this.key = key;
        this.links = links;
        this.disk = disk;
        this.room = new AdjacencyRoom(view, key, disk);
        this.scratch = room.scratch();
        this.fresh = new FreshTriples(scratch, view.guard);
    }

    /** Null if there are more than so many triples, or they do not fit. The slot then learns what to expect next time. */
    @Nullable
    Adjacency scan(long expected, long mostTriples, SharedCache.Slot slot) {
        if (!room.fits(expected)) {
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
            Adjacency built = room.fits(fresh.size()) ? new Adjacency(fresh.shared, view.guard) : null;
            return built != null && disk != null && scratch.isUsed()
                    ? disk.moveToFile(built, scratch, view.cache.mostForSaved(), view.guard)
                    : built;
        } catch (UncheckedIOException e) {
            if (disk == null || !scratch.isUsed()) {
                throw e;
            }
            view.guard.check();
            disk.warn("Cannot build the adjacency of " + key.name(), Objects.requireNonNull(e.getCause()));
            slot.knownSize = 2L * Math.max(expected, fresh.size());
            return null;
        }
    }

    /** The ids in the old arrays may be those of terms that are gone, so no term is asked for by one of them. */
    Adjacency update(Adjacency old, Places places) {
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

    @Override
    public void close() {
        scratch.close();
    }
}

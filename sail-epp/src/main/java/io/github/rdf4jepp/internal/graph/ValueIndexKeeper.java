package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Holds the {@link ValueIndex} of one version of an {@link Adjacency}, or what is needed to get one: what queries have
 * spent for lack of it, and the index of an earlier version with the objects that have changed since.
 */
public final class ValueIndexKeeper {
    /** At worst each changed object has a record and a list of its own. */
    private static final int BYTES_PER_CHANGE = 96;

    /** All versions share it, so that frequent commits do not keep an index from being built. */
    private final AtomicLong paid;

    private volatile @Nullable ValueIndex index;
    private volatile @Nullable Changes changes;

    /**
     * The objects whose triples one commit has changed.
     *
     * @param total how many are listed here and in the earlier changes, back to the basis
     */
    private record Changes(
            ValueIndex basis,
            IntArrayList objects,
            @Nullable Changes earlier,
            int total) {}

    ValueIndexKeeper() {
        this(new AtomicLong());
    }

    private ValueIndexKeeper(AtomicLong paid) {
        this.paid = paid;
    }

    /** The keeper of the version in which the triples of some subjects are replaced by fresh ones. */
    ValueIndexKeeper replacing(Adjacency old, IdSet subjects, EdgeBuffer fresh) {
        ValueIndexKeeper next = new ValueIndexKeeper(paid);
        Changes earlier = changes;
        ValueIndex basis = index;
        if (basis != null) {
            earlier = null;
        } else if (earlier != null) {
            basis = earlier.basis;
        } else {
            return next;
        }
        IntArrayList objects = new IntArrayList();
        for (int i = 0; i < subjects.size(); i++) {
            old.match(subjects.get(i), Graph.ANY).forEach(triple -> objects.add(triple.object));
        }
        for (int i = 0; i < fresh.size(); i++) {
            objects.add(fresh.objects.get(i));
        }
        int total = Math.max(1, objects.size()) + (earlier == null ? 0 : earlier.total);
        if (total <= Caching.CHANGES_ALWAYS_CARRIED + basis.size() / Caching.OBJECTS_PER_CHANGE) {
            next.changes = new Changes(basis, objects, earlier, total);
        }
        return next;
    }

    /** The index, if it has been made. */
    public @Nullable ValueIndex index() {
        return index;
    }

    /** Whether an earlier version had an index, from which this one's is quickly made. */
    public boolean hasEarlierIndex() {
        return changes != null;
    }

    void adopt(ValueIndex saved) {
        index = saved;
        changes = null;
    }

    /** Adds to the triples that queries have read for lack of the index, and tells whether they now outweigh making it. */
    public boolean pay(long triples, Adjacency adjacency) {
        Changes known = changes;
        long price = known == null
                ? (long) Caching.COST_OF_SORTED_OBJECT * adjacency.termCount(Position.OBJECT)
                : known.basis.size() / Caching.COPIED_OBJECTS_PER_TRIPLE
                        + (long) Caching.COST_OF_SORTED_OBJECT * known.total;
        long sum = paid.addAndGet(triples);
        // Of several queries that get here at once, one builds and the others go on without.
        return triples > 0 && sum >= price && paid.compareAndSet(sum, 0);
    }

    /** About how much memory the index of an adjacency takes. */
    public static long bytesFor(Adjacency adjacency) {
        return (long) ValueIndex.BYTES_PER_OBJECT * adjacency.termCount(Position.OBJECT);
    }

    /** Makes the index of the adjacency that this belongs to. Null if the query's budget has no room for the work. */
    public @Nullable ValueIndex make(Adjacency adjacency, Terms terms, Guard guard) {
        Changes known = changes;
        long sorted = known == null ? adjacency.termCount(Position.OBJECT) : known.total;
        Guard work = guard.child();
        if (!work.chargeIfAmple(2 * bytesFor(adjacency) + sorted * TermSorter.BYTES_PER_ROW)) {
            return null;
        }
        try {
            ValueIndex made = known == null
                    ? ValueIndex.of(adjacency, terms, work)
                    : known.basis.updated(adjacency, changedObjects(known, work), terms, work);
            index = made;
            changes = null;
            return made;
        } finally {
            work.releaseAll();
        }
    }

    long bytes() {
        Changes known = changes;
        ValueIndex made = index;
        if (made != null) {
            return made.bytes();
        }
        return known == null ? 0 : known.basis.bytes() + (long) BYTES_PER_CHANGE * known.total;
    }

    private static IdSet changedObjects(Changes latest, Guard guard) {
        IdSet objects = new IdSet(guard);
        for (Changes commit = latest; commit != null; commit = commit.earlier) {
            objects.addAll(commit.objects.buffer, 0, commit.objects.size());
        }
        return objects;
    }
}

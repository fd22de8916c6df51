package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The whole closure as arrays, which the queries that share a schema share too. They are chained from the arrays of
 * stored triples alone, so they hold for just those snapshots that have the very same arrays. They are only built once
 * look-ups in the closure have cost about as much as building them would.
 */
final class ClosureArrays {
    /** An attempt is given up when the closure turns out to be this many times what was paid. */
    private static final int MOST_OVERDRAFT = 4;

    private static final int LEAST_LIMIT = 1024;

    private final RhoDfSchema schema;
    private final AtomicLong paid = new AtomicLong();
    private final AtomicBoolean building = new AtomicBoolean();

    /** The closure's size when it was last built, or a guess beyond where that was given up. */
    private volatile long knownSize;

    private volatile @Nullable Kept kept;

    /** All stored triples of a graph, and arrays among which are the schema's stated subclasses. */
    record Basis(Adjacency triples, List<Adjacency> hierarchy) {}

    /** The references are weak so that what the cache evicts is gone. */
    private record Kept(WeakReference<Adjacency> triples, List<WeakReference<Adjacency>> hierarchy, Adjacency closure) {
        boolean isOf(Basis basis) {
            boolean same = triples.refersTo(basis.triples) && hierarchy.size() == basis.hierarchy.size();
            for (int i = 0; same && i < hierarchy.size(); i++) {
                same = hierarchy.get(i).refersTo(basis.hierarchy.get(i));
            }
            return same;
        }
    }

    ClosureArrays(RhoDfSchema schema) {
        this.schema = schema;
    }

    /** The closure of the basis, if that is the one that was built last. */
    @Nullable
    Adjacency find(Basis basis) {
        Kept last = kept;
        return last != null && last.isOf(basis) ? last.closure : null;
    }

    /** Adds to what deriving has cost, in triples. */
    void pay(long cost) {
        paid.addAndGet(cost);
    }

    /** The closure of the basis, if it is paid for, fits in half the query's memory and is not being built already. */
    @Nullable
    Adjacency buy(Basis basis, Terms terms, Guard guard) {
        long price = Math.max(knownSize, basis.triples.size());
        long fitting = guard.available() / 2 / Chaining.PEAK_BYTES_PER_TRIPLE;
        if (paid.get() < price || price > fitting || !building.compareAndSet(false, true)) {
            return null;
        }
        try {
            long limit = Math.min(fitting, MOST_OVERDRAFT * paid.getAndSet(0) + LEAST_LIMIT);
            Adjacency closure = build(basis, limit, terms, guard);
            knownSize = closure == null ? 2 * limit : closure.size();
            if (closure != null) {
                guard.charge(closure.bytes());
                kept = new Kept(
                        new WeakReference<>(basis.triples),
                        basis.hierarchy.stream().map(WeakReference::new).toList(),
                        closure);
            }
            return closure;
        } finally {
            building.set(false);
        }
    }

    long bytes() {
        Kept last = kept;
        return last == null ? 0 : last.closure.bytes();
    }

    private @Nullable Adjacency build(Basis basis, long limit, Terms terms, Guard guard) {
        QuadSet quads = new QuadSet(guard);
        try {
            quads.addAll(basis.triples);
            if (!new Chaining(schema.vocabulary, terms, premises(basis)).close(quads, limit)) {
                return null;
            }
            EdgeBuffer edges = new EdgeBuffer(quads.size());
            Chaining.visible(quads, terms).forEach(edges::add);
            return new Adjacency(edges, guard);
        } finally {
            quads.release();
        }
    }

    private Chaining.Premises premises(Basis basis) {
        SchemaTerms vocabulary = schema.vocabulary;
        Set<Integer> subClassOf = schema.below(vocabulary.subClassOf());
        return (subject, property) -> {
            if (property == vocabulary.subPropertyOf()) {
                return schema.superProperties.ids(subject);
            } else if (property != vocabulary.subClassOf()) {
                return (property == vocabulary.domain() ? schema.domains : schema.ranges).ids(subject);
            }
            IntArrayList parents = new IntArrayList();
            Triples.chain(basis.hierarchy, arrays -> arrays.match(subject, Graph.ANY))
                    .filter(triple -> subClassOf.contains(triple.predicate))
                    .forEach(triple -> parents.add(triple.object));
            return parents.toArray();
        };
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.host.NativeRecords;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * One predicate, or several, of a store's snapshot. It rents before it buys: look-ups go to the store's indexes until they have cost
 * about what building arrays would, so a small query builds nothing and a large one wastes at most half.
 */
final class StoreLinks implements Links {
    private final StoreView view;
    private final Scan key;
    private final int predicateId;
    private final @Nullable IRI predicate;
    private final @Nullable Resource[] contexts;
    private final @Nullable PredicateSetReader several;
    private @Nullable AdjacencySource source;
    private @Nullable Adjacency adjacency;
    private boolean isBarred;
    private int prepaid;
    private long bookedIndexBytes;
    private long askAgainAt = Caching.LEAST_PRICE_OF_ARRAYS;

    StoreLinks(StoreView view, Scan key, int predicateId) {
        this.view = view;
        this.key = key;
        this.predicateId = predicateId;
        this.predicate = key.predicate();
        this.contexts = key.contexts().toArray(new Resource[0]);
        PredicateSet among = key.among();
        this.several = among == null ? null : new PredicateSetReader(view, key, among, this::pay);
    }

    @Override
    public @Nullable Adjacency adjacency() {
        if (source == null && view.mayHaveArrays(predicateId)) {
            source = new AdjacencySource(view, key, this);
            Adjacency shared = source.shared();
            adopt(shared == null && view.policy == AdjacencyPolicy.ALWAYS ? source.make(true) : shared);
        }
        return adjacency;
    }

    @Override
    public Triples match(int subject, int object) {
        return match(subject, object, true, true);
    }

    @Override
    public Triples match(int subject, int object, boolean readsSubject, boolean readsObject) {
        Adjacency arrays = adjacencyAfterPaying((prepaid > 0 ? 0 : Caching.COST_OF_LOOK_UP) + advance(subject, object));
        prepaid = Math.max(0, prepaid - 1);
        return arrays == null
                ? lookUp(subject, object, contexts, readsSubject, readsObject, false)
                : arrays.match(subject, object);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        Adjacency arrays = adjacencyAfterPaying(Caching.COST_OF_LOOK_UP + advance(subject, object));
        if (arrays != null) {
            return arrays.sample(subject, object, position);
        }
        boolean oneSuffices = contexts.length == 1 && position.of(subject, Graph.ANY, object) != Graph.ANY;
        Triples fromStore = lookUp(
                subject, object, contexts, position == Position.SUBJECT, position == Position.OBJECT, oneSuffices);
        return subject == Graph.ANY && object == Graph.ANY ? untilArraysExist(fromStore, position) : fromStore;
    }

    @Override
    public double estimate(int subject, int object) {
        Adjacency arrays = adjacency();
        SavedScan saved = saved();
        if (saved != null && subject == Graph.ANY && object == Graph.ANY) {
            return saved.triples();
        }
        return arrays == null ? storesEstimate(key, subject, object) : arrays.estimate(subject, object);
    }

    @Override
    public int termCount(Position position) {
        SavedScan saved = saved();
        return saved == null
                ? Links.super.termCount(position)
                : position == Position.SUBJECT ? saved.subjects() : saved.objects();
    }

    /** On disk, to sort what must be read in any case adds little. */
    @Override
    public void expectScan(boolean isReadWhole) {
        if (adjacency() == null
                && source != null
                && !isBarred
                && view.terms.isOnDisk()
                && (isReadWhole || source.saved() != null)) {
            adopt(source.make(true));
        }
    }

    @Override
    public Links within(int context) {
        return new InGraph(context);
    }

    @Override
    public int graphCount() {
        Adjacency arrays = byGraph(adjacency());
        return arrays == null ? 0 : booked(arrays, arrays.graphCount());
    }

    /** A search that announces its next look-ups has earned them, and pays for them before it makes any. */
    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        int unpaid = to - from - prepaid;
        if (unpaid > 0) {
            prepaid += unpaid;
            adjacencyAfterPaying((long) unpaid * Caching.COST_OF_LOOK_UP);
        }
    }

    @Override
    public @Nullable ValueIndex valueIndex(long rent) {
        Adjacency arrays = adjacency();
        if (arrays == null && source != null && rent > 0) {
            // Only an update is paid for in advance. A whole scan would keep a reader who stops early waiting.
            arrays = adjacencyAfterPaying(source.hasEarlierVersion() ? rent : 0);
        }
        return arrays == null || source == null ? null : source.valueIndex(arrays, rent);
    }

    /** Reads from the store itself, with the ids of {@link QueryTerms#forArrays}. */
    Triples readForArrays(@Nullable Resource subject, @Nullable Value object) {
        NativeRecords records = subject == null && object == null ? view.records() : null;
        PredicateSet among = key.among();
        if (records != null && among == null) {
            return NativeTriples.match(view, records, Graph.ANY, predicateId, Graph.ANY, contexts);
        } else if (records != null && among != null) {
            return Triples.chain(
                    among.iris(),
                    one -> NativeTriples.match(
                            view, records, Graph.ANY, view.terms.computed(one), Graph.ANY, contexts));
        }
        return new StoreTriples(
                view, statements(subject, object, contexts), view.terms::forArrays, predicateId, true, true);
    }

    private CloseableIteration<? extends Statement> statements(
            @Nullable Resource subject, @Nullable Value object, @Nullable Resource[] graphs) {
        return several == null
                ? view.statements(subject, predicate, object, graphs)
                : several.statements(subject, object, graphs);
    }

    /** The adjacency on disk, while this query has none. */
    private @Nullable SavedScan saved() {
        return adjacency() == null && source != null ? source.saved() : null;
    }

    /** A look-up pays towards a saved adjacency before it runs, since one that finds much would be the slower way. */
    private long advance(int subject, int object) {
        SavedScan saved = saved();
        return saved == null ? 0 : lacksObjectIndex(subject, object) ? saved.triples() : saved.matches(subject, object);
    }

    private boolean lacksObjectIndex(int subject, int object) {
        return predicate == null
                && several == null
                && subject == Graph.ANY
                && object != Graph.ANY
                && !view.backing().findsByObject();
    }

    /** An index by graph is on the heap, which may be too small for that of mapped arrays. */
    private static @Nullable Adjacency byGraph(@Nullable Adjacency arrays) {
        return arrays != null
                        && arrays.isMapped()
                        && !arrays.rows(Position.SUBJECT).hasOneContext()
                ? null
                : arrays;
    }

    private double storesEstimate(Scan scan, int subject, int object) {
        double ofScan = view.estimate(scan, subject, object);
        return several == null ? ofScan : Math.min(ofScan, several.estimate(subject, object));
    }

    /** Passes on what the arrays have answered, after booking any index by graph that they built for it. */
    private <T> T booked(Adjacency arrays, T answer) {
        long bytes = arrays.graphIndexBytes();
        if (bytes > bookedIndexBytes && source != null) {
            source.noteGrowth(arrays, bytes - bookedIndexBytes);
            bookedIndexBytes = bytes;
        }
        return answer;
    }

    private void pay(long cost) {
        if (source != null) {
            source.pay(cost);
        }
    }

    /** Arrays that know a term by another id than this query does are left to later queries. */
    private void adopt(@Nullable Adjacency arrays) {
        isBarred = arrays != null && !view.terms.agreesWithShared();
        adjacency = isBarred ? null : arrays;
    }

    private @Nullable Adjacency adjacencyAfterPaying(long cost) {
        if (adjacency() == null
                && source != null
                && !isBarred
                && (source.pay(cost) >= askAgainAt || source.hasNews())) {
            if (source.isWorthMaking()) {
                adopt(source.make(false));
            }
            askAgainAt = source.nextDecision();
        }
        return adjacency;
    }

    /** A sample may repeat triples, so a scan for one can start again on the arrays as soon as there are any. */
    private Triples untilArraysExist(Triples scan, Position position) {
        return new Triples() {
            private Triples current = scan;
            private boolean scanning = true;

            @Override
            public boolean next() {
                Adjacency arrays = scanning ? adjacency : null;
                if (arrays != null) {
                    scan.close();
                    current = arrays.sample(Graph.ANY, Graph.ANY, position);
                    scanning = false;
                }
                return current.next() && copy(current);
            }

            @Override
            public void close() {
                current.close();
            }
        };
    }

    private Triples lookUp(
            int subjectId,
            int objectId,
            @Nullable Resource[] graphs,
            boolean readsSubject,
            boolean readsObject,
            boolean oneSuffices) {
        boolean mayLackGraphIndex = graphs != contexts && view.terms.isOnDisk();
        // Such a look-up may scan the whole store for a few triples, so only the clock can tell its cost.
        boolean timed = lacksObjectIndex(subjectId, objectId) || mayLackGraphIndex;
        NativeRecords records = several == null ? view.records() : null;
        Value subject = records == null ? view.terms.referOrNull(subjectId) : null;
        if (subject != null && !subject.isResource()) {
            return Triples.none();
        }
        Triples triples = records != null
                ? NativeTriples.match(view, records, subjectId, predicateId, objectId, graphs)
                : new StoreTriples(
                        view,
                        statements((Resource) subject, view.terms.referOrNull(objectId), graphs),
                        view.terms::stored,
                        predicateId,
                        readsSubject,
                        readsObject);
        return new Triples() {
            private long cost;
            private boolean any;

            @Override
            public boolean next() {
                long began = timed ? System.nanoTime() : 0;
                boolean found = !(any && oneSuffices) && triples.next();
                cost += timed ? 1 + (System.nanoTime() - began) / Caching.NANOS_PER_TRIPLE : 1;
                any = true;
                // A query that is stopped does not close its cursors one by one.
                if (cost >= Caching.COST_PER_PAYMENT) {
                    pay(cost);
                    cost = 0;
                }
                return found && copy(triples);
            }

            @Override
            public void close() {
                triples.close();
                pay(cost);
                cost = 0;
            }
        };
    }

    /** The look-ups in all graphs pay towards the same arrays. */
    private final class InGraph implements Links {
        private final int context;

        InGraph(int context) {
            this.context = context;
        }

        @Override
        public Triples match(int subject, int object) {
            return match(subject, object, true, true);
        }

        @Override
        public Triples match(int subject, int object, boolean readsSubject, boolean readsObject) {
            Adjacency arrays = byGraph(adjacencyAfterPaying(Caching.COST_OF_LOOK_UP));
            return arrays == null
                    ? lookUp(subject, object, new Resource[] {name()}, readsSubject, readsObject, false)
                    : booked(arrays, arrays.within(context).match(subject, object));
        }

        @Override
        public double estimate(int subject, int object) {
            Adjacency arrays = byGraph(StoreLinks.this.adjacency());
            return arrays == null
                    ? storesEstimate(new Scan(predicate, List.of(name()), key.includeInferred()), subject, object)
                    : booked(arrays, arrays.within(context).estimate(subject, object));
        }

        private Resource name() {
            return (Resource) view.terms.refer(context);
        }
    }
}

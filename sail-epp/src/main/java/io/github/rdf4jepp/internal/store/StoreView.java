package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import io.github.rdf4jepp.internal.reasoning.ruleset.Evidence;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.sail.memory.model.MemValue;
import org.jspecify.annotations.Nullable;

/** One query's snapshot of a store, as graphs of ids. Any thread may close it; one thread reads it. */
public final class StoreView implements AutoCloseable {
    private static final int MOST_GRAPHS = 256;

    final CacheView shared;
    final SharedCache cache;
    final SharedCache.Generation generation;
    final Snapshot snapshot;
    final AdjacencyPolicy policy;
    final Guard guard;
    final QueryTerms terms;

    private final Backing backing;
    private final Settings settings;
    private final List<IRI> schemaGraphs;

    private final Map<List<@Nullable Resource>, Graph> closures = new HashMap<>();
    private final List<CloseableIteration<?>> open;
    private final Set<Resource> separateGraphs = new HashSet<>();
    private @Nullable Graph allGraphs;
    private @Nullable Graph schemaGraph;
    private @Nullable Schema schema;
    private @Nullable KeptSchema detachedSchema;

    /**
     * The store's side of a snapshot.
     *
     * @param findsByObject see {@link Graph#findsByObject}
     */
    public record Backing(TripleSource triples, EvaluationStatistics statistics, boolean findsByObject) {}

    /** A view that shares through the cache. */
    public StoreView(Backing backing, Snapshot snapshot, CacheView shared, Settings settings, WorkerPool workers) {
        this.backing = backing;
        this.snapshot = snapshot;
        this.shared = shared;
        this.cache = shared.cache;
        this.generation = shared.generation;
        this.policy = settings.get(Settings.ADJACENCY);
        this.settings = settings;
        this.schemaGraphs = settings.get(Settings.SCHEMA_GRAPHS);
        this.guard = guardFor(settings, workers);
        this.terms = shared.forQuery(guard);
        this.open = new ArrayList<>();
    }

    private StoreView(StoreView origin, Guard guard, QueryTerms terms) {
        this.backing = origin.backing;
        this.snapshot = origin.snapshot;
        this.shared = origin.shared;
        this.cache = origin.cache;
        this.generation = origin.generation;
        this.policy = AdjacencyPolicy.NEVER;
        this.settings = origin.settings;
        this.schemaGraphs = origin.schemaGraphs;
        this.guard = guard;
        this.terms = terms;
        this.open = origin.open;
    }

    /** A view that shares nothing. What it builds takes up to half as much again as the query's budget. */
    public static StoreView unshared(Backing backing, Settings settings) {
        long budget = Math.min(
                settings.get(Settings.QUERY_MEMORY).bytes() / 2,
                settings.get(Settings.CACHE_MEMORY).bytes());
        return new StoreView(backing, Snapshot.unshared(), new SharedCache(budget).view(), settings, WorkerPool.SOLO);
    }

    /** A new guard with the budget that the settings give a query. */
    public static Guard guardFor(Settings settings) {
        return guardFor(settings, WorkerPool.SOLO);
    }

    private static Guard guardFor(Settings settings, WorkerPool workers) {
        ByteSize budget = settings.get(Settings.QUERY_MEMORY);
        return new Guard(budget.bytes(), () -> "the setting " + Settings.QUERY_MEMORY + " (" + budget + ")", workers);
    }

    /** Has rows leave with the store's own terms. If they are written back, the store need not look those up. */
    public void giveNoCopies() {
        if (terms instanceof TabledTerms tabled) {
            tabled.giveNoCopies();
        }
    }

    /** The store's side of the snapshot. */
    public Backing backing() {
        return backing;
    }

    /** Whether reading more than the answer needs is harmless. A serializable transaction conflicts on what it read. */
    public boolean mayExplore() {
        return policy != AdjacencyPolicy.NEVER || !snapshot.isUnshared();
    }

    /** The query's guard. */
    public Guard guard() {
        return guard;
    }

    /** The dictionary of all this view's graphs. */
    public Terms terms() {
        return terms;
    }

    /** The stored statements of some contexts. None means all, and a null context is the unnamed one. */
    public Graph stored(List<@Nullable Resource> contexts) {
        if (contexts.equals(schemaGraphs)) {
            return schemaGraph();
        } else if (contexts.isEmpty()) {
            allGraphs = allGraphs == null ? new StoredGraph(List.of()) : allGraphs;
            return allGraphs;
        }
        Graph alone = new StoredGraph(new ArrayList<>(contexts));
        Resource name = contexts.size() == 1 ? contexts.get(0) : null;
        if (name != null && separateGraphs.size() < Caching.MOST_SEPARATE_GRAPHS) {
            separateGraphs.add(name);
        }
        return name == null || separateGraphs.contains(name)
                ? alone
                : new OneOfManyGraphs(stored(List.of()), terms.id(name), alone);
    }

    /** The closure of the stored statements of some contexts. */
    public Graph closure(List<@Nullable Resource> contexts) {
        Graph closure = closures.get(contexts);
        if (closure == null) {
            if (closures.size() == MOST_GRAPHS) {
                closures.clear();
            }
            boolean hasNullContext = hasNullContext(contexts);
            Graph derived = schema().closure(stored(contexts), schemaGraph(), hasNullContext, guard);
            closure = hasNullContext
                    ? new DirectGraph(derived, () -> contexts.isEmpty() ? derived : closure(List.of()), guard)
                    : derived;
            closures.put(new ArrayList<>(contexts), closure);
        }
        return closure;
    }

    /** The stored statements of some contexts, and those of the schema. */
    public Evidence evidence(List<@Nullable Resource> contexts) {
        return new Evidence(stored(contexts), schemaGraph(), hasNullContext(contexts), guard);
    }

    /** Makes the scan's adjacency, unless it is shared already or the settings rule it out. */
    public void complete(Scan scan) {
        int predicate = terms.idOrAny(scan.predicate());
        if (mayHaveArrays(predicate)) {
            new AdjacencySource(this, scan, new StoreLinks(this, scan, predicate)).makeWhateverItCosts();
        }
    }

    /** The schema of this snapshot. */
    public Schema schema() {
        if (schema == null) {
            KeptSchema kept = cache.schema(generation, schemaKey(false), snapshot);
            schema = kept != null && kept.suits(terms) ? kept.schema() : null;
        }
        if (schema == null) {
            schema = RuleSets.read(settings.get(Settings.RULES), schemaGraph(), guard);
            RuleSets.warn(schema);
            Map<Value, Integer> assumed = terms.assumptions();
            if (assumed != null) {
                cache.publish(generation, schemaKey(false), snapshot, kept(schema, assumed, null));
            }
        }
        return schema;
    }

    /**
     * The same snapshot with no arrays and a new dictionary. Whatever was asked before, the same look-ups on such a view
     * give the same ids, and their triples in the same order. It ends with this view.
     */
    StoreView detached() {
        if (detachedSchema == null) {
            detachedSchema = cache.schema(generation, schemaKey(true), snapshot);
        }
        if (detachedSchema == null) {
            TermTable table = new TermTable(term -> term instanceof MemValue, Long.MAX_VALUE);
            // The schema's own size is charged, and it needs all its terms in the table.
            Guard unlimited = new Guard(Long.MAX_VALUE, String::new);
            StoreView reader = new StoreView(this, guard, new TabledTerms(table, Long.MAX_VALUE, unlimited));
            Schema read = RuleSets.read(settings.get(Settings.RULES), reader.schemaGraph(), guard);
            detachedSchema = reader.kept(read, Map.of(), table);
            cache.publish(generation, schemaKey(true), snapshot, detachedSchema);
        }
        Guard own = guard.child();
        // With no room in the schema's table, all further terms are the view's own.
        StoreView view =
                new StoreView(this, own, new TabledTerms(Objects.requireNonNull(detachedSchema.table()), 0, own));
        view.schema = detachedSchema.schema();
        return view;
    }

    SharedCache.SchemaKey schemaKey(boolean isDetached) {
        return SharedCache.SchemaKey.of(settings, snapshot, isDetached);
    }

    /** What the store's statistics say of a look-up. */
    double estimate(Scan scan, int subject, int object) {
        List<@Nullable Resource> contexts = scan.contexts();
        return backing.statistics.getCardinality(new StatementPattern(
                Vars.of("s", terms.valueOrNull(subject)),
                Vars.of("p", scan.predicate()),
                Vars.of("o", terms.valueOrNull(object)),
                contexts.size() == 1 && contexts.get(0) != null ? Vars.of("c", contexts.get(0)) : null));
    }

    /** Stops the query, and closes whatever it has open in the store. */
    @Override
    public void close() {
        guard.cancel();
        List<CloseableIteration<?>> iterations;
        synchronized (open) {
            iterations = List.copyOf(open);
            open.clear();
        }
        iterations.forEach(CloseableIteration::close);
        cache.trim();
    }

    /** A table that has no room for the predicate has none for its terms either. */
    boolean mayHaveArrays(int predicate) {
        return policy != AdjacencyPolicy.NEVER && (predicate < Terms.FIRST_LOCAL || shared.hasStoreIds());
    }

    /** Opens statements that {@link #close} will close if {@link #release} has not. */
    CloseableIteration<? extends Statement> statements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            @Nullable Resource[] contexts) {
        guard.check();
        CloseableIteration<? extends Statement> statements;
        try {
            statements = backing.triples.getStatements(subject, predicate, object, contexts);
        } catch (IllegalArgumentException e) {
            // A store that cannot hold quoted triples also refuses to look for one.
            if ((subject != null && TripleTerms.is(subject)) || (object != null && TripleTerms.is(object))) {
                return Pull.none();
            }
            throw e;
        }
        synchronized (open) {
            if (!guard.isCancelled()) {
                open.add(statements);
                return statements;
            }
        }
        statements.close();
        throw guard.stopped();
    }

    void release(CloseableIteration<?> statements) {
        synchronized (open) {
            int index = open.lastIndexOf(statements);
            if (index >= 0) {
                open.remove(index);
            }
        }
        statements.close();
    }

    private KeptSchema kept(Schema read, Map<Value, Integer> assumed, @Nullable TermTable table) {
        List<Value> sources = read.sources().stream().map(terms::value).toList();
        return new KeptSchema(read, snapshot.moment().get(), sources, assumed, table);
    }

    private static boolean hasNullContext(List<@Nullable Resource> contexts) {
        return contexts.isEmpty() || contexts.stream().anyMatch(Objects::isNull);
    }

    private Graph schemaGraph() {
        if (schemaGraph == null) {
            schemaGraph = new StoredGraph(Collections.unmodifiableList(schemaGraphs));
        }
        return schemaGraph;
    }

    private final class StoredGraph implements Graph {
        private final List<@Nullable Resource> contexts;
        private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();
        private final Map<PredicateSet, Links> together = new HashMap<>();

        StoredGraph(List<@Nullable Resource> contexts) {
            this.contexts = contexts;
        }

        @Override
        public Terms terms() {
            return terms;
        }

        @Override
        public Links links(int predicate) {
            Links found = links.get(predicate);
            if (found == null) {
                Value term = terms.valueOrNull(predicate);
                found = term == null || term.isIRI()
                        ? new StoreLinks(
                                StoreView.this, new Scan((IRI) term, contexts, snapshot.includeInferred()), predicate)
                        : Links.NONE;
                links.put(predicate, found);
            }
            return found;
        }

        /** It reads statements of other predicates too, which a serializable transaction must not. */
        @Override
        public @Nullable Links linksOfAll(PredicateSet predicates) {
            if (!mayExplore()) {
                return null;
            }
            return together.computeIfAbsent(
                    predicates,
                    among -> new StoreLinks(
                            StoreView.this, new Scan(null, among, contexts, snapshot.includeInferred()), ANY));
        }

        @Override
        public boolean isLocal() {
            return true;
        }

        @Override
        public boolean findsByObject() {
            return backing.findsByObject;
        }
    }
}

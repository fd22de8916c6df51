package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.graph.SharedBudget;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.host.FlushedSnapshot;
import io.github.rdf4jepp.internal.host.NativeRecords;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.Sharing;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import io.github.rdf4jepp.internal.reasoning.ruleset.Inquiry;
import io.github.rdf4jepp.internal.reasoning.ruleset.OwlVocabulary;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.internal.reasoning.ruleset.WholeGraph;
import io.github.rdf4jepp.internal.reasoning.ruleset.WholeSchema;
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

    /** Stands for this view where it must not be kept alive. */
    final Object identity = new Object();

    private final Backing backing;
    private final Settings settings;
    private final List<IRI> schemaGraphs;

    private final Map<List<@Nullable Resource>, Graph> closures = new HashMap<>();
    private final List<AutoCloseable> open;
    private final Set<Resource> separateGraphs = new HashSet<>();
    private @Nullable Graph allGraphs;
    private @Nullable Graph schemaGraph;
    private @Nullable Schema schema;
    private @Nullable KeptSchema detachedSchema;
    private @Nullable WholeGraph wholeClosure;
    private boolean isSchemaShared;
    private boolean hasSoughtRecords;
    private @Nullable NativeRecords records;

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
        SharedBudget shared = SharedBudget.ofServer();
        if (shared != null && shared.total() < budget.bytes()) {
            return new Guard(
                    shared.total(), () -> "the server's --memory (" + new ByteSize(shared.total()) + ")", workers);
        }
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

    /**
     * The closure of the stored statements of some contexts.
     *
     * @param isApart whether it is for {@code GRAPH}, and so need have only what each context gives alone
     */
    public Graph closure(List<@Nullable Resource> contexts, boolean isApart) {
        if (isApart && schema() instanceof WholeSchema whole && whole.hasDefaults() && contexts.size() != 1) {
            return whole.closure(evidence(contexts)).apart();
        }
        Graph closure = closures.get(contexts);
        if (closure == null) {
            if (closures.size() == MOST_GRAPHS) {
                closures.clear();
            }
            Graph derived = derive(contexts);
            closure = hasNullContext(contexts)
                    ? new DirectGraph(derived, () -> contexts.isEmpty() ? derived : closure(List.of(), false), guard)
                    : derived;
            closures.put(new ArrayList<>(contexts), closure);
        }
        return closure;
    }

    /** What a question about reasoning in some contexts is answered from. */
    public Inquiry inquiry(List<@Nullable Resource> contexts) {
        return new Inquiry(settings, stored(List.of()), this::schema, () -> evidence(contexts));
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
            isSchemaShared = schema != null;
        }
        if (schema == null) {
            LookUpLog sources = new LookUpLog();
            Schema read = read(sources);
            RuleSets.warn(read.faults());
            Map<Value, Integer> assumed = terms.assumptions();
            KeptSchema earlier = assumed == null ? null : cache.latestSchema(generation, schemaKey(false));
            schema = earlier == null ? read : read.succeeding(earlier.schema());
            isSchemaShared = assumed != null;
            if (assumed != null) {
                cache.publish(
                        generation,
                        schemaKey(false),
                        snapshot,
                        new KeptSchema(schema, snapshot.moment().get(), sources, assumed, null));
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
            Guard unlimited = Guard.unlimited();
            StoreView reader = new StoreView(this, guard, new TabledTerms(table, Long.MAX_VALUE, unlimited));
            LookUpLog sources = new LookUpLog();
            detachedSchema =
                    new KeptSchema(reader.read(sources), snapshot.moment().get(), sources, Map.of(), table);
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
        List<AutoCloseable> iterations;
        synchronized (open) {
            iterations = List.copyOf(open);
            open.clear();
        }
        iterations.forEach(StoreView::closeCursor);
        cache.endRead(snapshot.isUnshared());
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
        return opened(statements);
    }

    /** The snapshot's triples as ids, if the store would otherwise read their text and can show them so. */
    @Nullable
    NativeRecords records() {
        if (!hasSoughtRecords && shared.statementsHaveText() && terms instanceof NumberedTerms) {
            FlushedSnapshot flushed = FlushedSnapshot.of(backing.triples);
            records = flushed == null ? null : flushed.records();
        }
        hasSoughtRecords = true;
        return records;
    }

    /** Notes a cursor of the store for {@link #close} to close, if {@link #release} has not. */
    <T extends AutoCloseable> T opened(T cursor) {
        synchronized (open) {
            if (!guard.isCancelled()) {
                open.add(cursor);
                return cursor;
            }
        }
        closeCursor(cursor);
        throw guard.stopped();
    }

    void release(AutoCloseable cursor) {
        synchronized (open) {
            int index = open.lastIndexOf(cursor);
            if (index >= 0) {
                open.remove(index);
            }
        }
        closeCursor(cursor);
    }

    private static void closeCursor(AutoCloseable cursor) {
        if (cursor instanceof NativeRecords.Cursor ofIds) {
            ofIds.close();
        } else {
            ((CloseableIteration<?>) cursor).close();
        }
    }

    private Schema read(LookUpLog sources) {
        // Rules take thousands of look-ups to read, and their closure needs these arrays in any case.
        if (settings.get(Settings.SHACL_RULES)
                && schemaGraph()
                        .links(terms.id(OwlVocabulary.SHACL_RULE))
                        .match(Graph.ANY, Graph.ANY)
                        .exists()) {
            complete(new Scan(null, Collections.unmodifiableList(schemaGraphs), snapshot.includeInferred()));
        }
        return RuleSets.read(settings, sources.watch(schemaGraph()), sources.watch(stored(List.of())), guard);
    }

    private Evidence evidence(List<@Nullable Resource> contexts) {
        boolean lacksIds = schema instanceof WholeSchema && shared.hasStoreIds();
        Sharing sharing = isSchemaShared && !lacksIds && !snapshot.isUnshared()
                ? new ViewSharing(this, new ArrayList<>(contexts), Collections.unmodifiableList(schemaGraphs))
                : null;
        return new Evidence(stored(contexts), schemaGraph(), hasNullContext(contexts), guard, sharing);
    }

    /** A closure that is derived whole has that of each graph within it. */
    private Graph derive(List<@Nullable Resource> contexts) {
        Resource name = contexts.size() == 1 ? contexts.get(0) : null;
        if (!(schema() instanceof WholeSchema whole)
                || !(contexts.isEmpty()
                        || (name != null && (schemaGraphs.isEmpty() || stored(contexts) instanceof OneOfManyGraphs)))) {
            return schema().closure(evidence(contexts));
        }
        wholeClosure = wholeClosure == null ? whole.closure(evidence(List.of())) : wholeClosure;
        return name == null ? wholeClosure : wholeClosure.alone(terms.id(name), stored(contexts));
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

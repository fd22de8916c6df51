package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * What a worker sees of a query. It reads adjacency arrays and the terms that all queries share directly, since those never
 * change. All else belongs to the query, and is used under a lock.
 */
final class WorkerScope implements QueryScope {
    /** A query may visit any number of named graphs, and must not keep something for each. */
    private static final int MOST_GRAPHS = 256;

    private final QueryScope origin;
    private final QueryLock lock;
    private final Guard guard;
    private final Terms terms;
    private final Map<List<@Nullable Resource>, Graph> graphs = new HashMap<>();

    WorkerScope(QueryScope origin, QueryLock lock, Guard guard) {
        this.origin = origin;
        this.lock = lock;
        this.guard = guard;
        this.terms = new WorkerTerms(origin.terms(), this);
    }

    /** Uses something of the query's. */
    <T extends @Nullable Object> T locked(Supplier<T> use) {
        return lock.call(use);
    }

    /** Only RDF4J's own operators and functions read these, and a plan with any of them is not shared. */
    @Override
    public TripleSource triples() {
        return origin.triples();
    }

    @Override
    public Graph graph(List<@Nullable Resource> contexts) {
        if (graphs.size() == MOST_GRAPHS) {
            graphs.clear();
        }
        return graphs.computeIfAbsent(contexts, key -> locked(() -> new WorkerGraph(origin.graph(key), this)));
    }

    @Override
    public QueryScope underGraph() {
        QueryScope named = locked(origin::underGraph);
        return named.equals(origin) ? this : new WorkerScope(named, lock, guard);
    }

    /** A slice in a subquery reads these. */
    @Override
    public QueryScope ordered() {
        return locked(() -> new WorkerScope(origin.ordered(), lock, guard));
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public boolean mayExplore() {
        return true;
    }

    @Override
    public Guard guard() {
        return guard;
    }

    @Override
    public void close() {
        guard.cancel();
    }
}

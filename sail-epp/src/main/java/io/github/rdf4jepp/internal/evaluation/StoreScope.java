package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.ruleset.WholeSchema;
import io.github.rdf4jepp.internal.store.ClosureSource;
import io.github.rdf4jepp.internal.store.OrderedGraph;
import io.github.rdf4jepp.internal.store.StoreView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** A query on a store's snapshot, or on the closure of that. */
public final class StoreScope implements QueryScope {
    private static final int MOST_GRAPHS = 256;

    private final StoreView view;
    private final @Nullable ClosureSource closure;
    private final boolean isOrdered;
    private final boolean isApart;
    private final Map<List<@Nullable Resource>, Graph> graphs = new HashMap<>();

    /** With reasoning, this reads the schema. */
    public StoreScope(StoreView view, boolean reasoning) {
        this(view, reasoning ? new ClosureSource(view) : null, false, false);
    }

    private StoreScope(StoreView view, @Nullable ClosureSource closure, boolean isOrdered, boolean isApart) {
        this.view = view;
        this.closure = closure;
        this.isOrdered = isOrdered;
        this.isApart = isApart;
    }

    @Override
    public QueryScope ordered() {
        return new StoreScope(view, closure, true, isApart);
    }

    @Override
    public QueryScope underGraph() {
        return closure != null && view.schema() instanceof WholeSchema whole && whole.hasDefaults()
                ? new StoreScope(view, closure, isOrdered, true)
                : this;
    }

    @Override
    public TripleSource triples() {
        if (closure == null) {
            return view.backing().triples();
        }
        return isOrdered ? new ClosureSource(view, this::graph) : closure;
    }

    @Override
    public Graph graph(List<@Nullable Resource> contexts) {
        if (closure != null && !isOrdered) {
            return view.closure(contexts, isApart);
        } else if (graphs.size() == MOST_GRAPHS) {
            graphs.clear();
        }
        return graphs.computeIfAbsent(
                contexts, key -> isOrdered ? new OrderedGraph(view, key, closure, isApart) : view.stored(key));
    }

    @Override
    public Guard guard() {
        return view.guard();
    }

    @Override
    public Terms terms() {
        return view.terms();
    }

    @Override
    public boolean mayExplore() {
        return view.mayExplore();
    }

    /** Whether the first look at a graph, even for an estimate, may derive its whole closure. */
    public boolean derivesWhole() {
        return closure != null && view.schema() instanceof WholeSchema;
    }

    /** Whether reasoning may add any triple. */
    public boolean derives() {
        return closure != null && closure.derives(null);
    }

    @Override
    public void close() {
        view.close();
    }
}

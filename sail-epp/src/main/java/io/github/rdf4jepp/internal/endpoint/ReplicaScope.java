package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.GraphStatements;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** One pass of a query over what has been fetched, or over the closure of that. */
final class ReplicaScope implements QueryScope {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final Replica replica;
    private final @Nullable Reasoning reasoning;
    private final Guard guard;
    private final Area unlisted;
    private final Map<List<Area>, Graph> graphs = new HashMap<>();

    /** A schema, and the graph that it came from. */
    record Reasoning(Schema schema, Graph graph) {}

    /** {@code unlisted} is what a pattern reads when no dataset lists its graphs. */
    ReplicaScope(Replica replica, @Nullable Reasoning reasoning, Guard guard, Area unlisted) {
        this.replica = replica;
        this.reasoning = reasoning;
        this.guard = guard;
        this.unlisted = unlisted;
    }

    @Override
    public QueryScope underGraph() {
        return new ReplicaScope(replica, reasoning, guard, Area.ALL_NAMED);
    }

    @Override
    public TripleSource triples() {
        return new PatternSource(this::statements, VALUES);
    }

    @Override
    public Graph graph(List<@Nullable Resource> contexts) {
        List<Area> areas = Area.allOf(contexts, unlisted);
        return graphs.computeIfAbsent(areas, absent -> {
            Graph stored = replica.graph(areas);
            if (reasoning == null) {
                return stored;
            }
            boolean hasNullContext = areas.contains(Area.DEFAULT);
            Graph closure =
                    reasoning.schema.closure(new Evidence(stored, reasoning.graph, hasNullContext, guard, null));
            return hasNullContext ? new DirectGraph(closure, () -> closure, guard) : closure;
        });
    }

    @Override
    public Guard guard() {
        return guard;
    }

    @Override
    public Terms terms() {
        return replica.terms;
    }

    /** What a pass explores would have to be fetched, and the plan must be the same in each pass. */
    @Override
    public boolean mayExplore() {
        return false;
    }

    @Override
    public void close() {
        guard.cancel();
    }

    CloseableIteration<Statement> statements(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource[] contexts) {
        return GraphStatements.of(graph(Arrays.asList(contexts)), subject, predicate, object, guard);
    }
}

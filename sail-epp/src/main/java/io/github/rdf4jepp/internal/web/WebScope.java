package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.web.document.Contexts;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** A query's scope with its look-ups, which end when it does. */
record WebScope(QueryScope local, Contexts contexts) implements QueryScope {
    @Override
    public TripleSource triples() {
        return local.triples();
    }

    @Override
    public Graph graph(List<@Nullable Resource> names) {
        return local.graph(names);
    }

    @Override
    public QueryScope underGraph() {
        QueryScope named = local.underGraph();
        return named.equals(local) ? this : new WebScope(named, contexts);
    }

    @Override
    public Terms terms() {
        return local.terms();
    }

    @Override
    public Graph web(boolean silent, Set<Value> leading) {
        return new WebGraph(contexts, terms(), silent, leading);
    }

    @Override
    public void rethrowFailure() {
        contexts.rethrowFailure();
    }

    @Override
    public boolean hasWeb() {
        return true;
    }

    @Override
    public boolean mayExplore() {
        return local.mayExplore();
    }

    @Override
    public Guard guard() {
        return local.guard();
    }

    @Override
    public void close() {
        try (local) {
            guard().cancel();
            contexts.close();
        }
    }
}

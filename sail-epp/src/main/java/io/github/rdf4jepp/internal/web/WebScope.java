package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.internal.evaluation.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.web.document.Contexts;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A query's scope with its look-ups, which end when it does.
 *
 * @param web what the engine reads in place of the local graphs; null to leave it those
 */
record WebScope(
        QueryScope local, Contexts contexts, @Nullable WebGraph web) implements QueryScope {
    @Override
    public TripleSource triples() {
        return local.triples();
    }

    @Override
    public Graph graph(List<@Nullable Resource> names) {
        return web == null ? local.graph(names) : web;
    }

    @Override
    public Guard guard() {
        return local.guard();
    }

    @Override
    public EvaluationStatistics statistics() {
        return local.statistics();
    }

    @Override
    public boolean derives(@Nullable IRI predicate) {
        return local.derives(predicate);
    }

    @Override
    public void close() {
        try (local) {
            guard().cancel();
            contexts.close();
        }
    }
}

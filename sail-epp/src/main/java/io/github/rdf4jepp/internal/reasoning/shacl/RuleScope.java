package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.GraphStatements;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import io.github.rdf4jepp.internal.plan.Reading;
import java.util.List;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** A closure that is being derived, as the scope of a rule's query. */
record RuleScope(Graph closure, Guard guard) implements QueryScope {
    /** A run with these values, which hold in all parts of the query. */
    Execution execution(BindingSet given) {
        return new Execution(
                this,
                new Reading(given, true, false, false),
                StrictStrategy.factory(null).createEvaluationStrategy(null, triples(), new EvaluationStatistics()),
                new QueryEvaluationContext.Minimal((Dataset) null));
    }

    @Override
    public TripleSource triples() {
        return new PatternSource(
                (subject, predicate, object, contexts) ->
                        GraphStatements.of(closure, subject, predicate, object, guard),
                SimpleValueFactory.getInstance());
    }

    @Override
    public Graph graph(List<@Nullable Resource> contexts) {
        return closure;
    }

    @Override
    public Terms terms() {
        return closure.terms();
    }

    @Override
    public boolean mayExplore() {
        return true;
    }

    @Override
    public void close() {}
}

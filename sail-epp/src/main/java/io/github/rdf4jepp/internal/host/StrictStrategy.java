package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.StrictEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.StrictEvaluationStrategyFactory;
import org.jspecify.annotations.Nullable;

/** The one evaluation strategy that every version of RDF4J has. It is marked for removal. */
@SuppressWarnings("removal")
public abstract class StrictStrategy extends StrictEvaluationStrategy {
    private final @Nullable EvaluationStrategy delegate;

    /** A strategy that leaves services and single expressions to the delegate, if there is one. */
    protected StrictStrategy(TripleSource triples, @Nullable Dataset dataset, @Nullable EvaluationStrategy delegate) {
        super(triples, dataset, delegate, 0, new EvaluationStatistics());
        this.delegate = delegate;
    }

    /** RDF4J's factory of its own strict strategy. */
    public static EvaluationStrategyFactory factory(@Nullable FederatedServiceResolver services) {
        return new StrictEvaluationStrategyFactory(services);
    }

    @Override
    public Value evaluate(ValueExpr expr, BindingSet bindings) {
        return delegate == null ? super.evaluate(expr, bindings) : delegate.evaluate(expr, bindings);
    }
}

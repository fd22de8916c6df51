package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.evaluation.EppStrategy;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.evaluationsteps.StatementPatternQueryEvaluationStep;
import org.jspecify.annotations.Nullable;

/** Evaluation for an endpoint, whose default graph need not be the union of its named ones. */
final class ReplicaStrategy extends EppStrategy {
    ReplicaStrategy(ReplicaScope scope, @Nullable Dataset dataset, @Nullable FederatedServiceResolver services) {
        super(scope, dataset, StrictStrategy.factory(services));
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr, QueryEvaluationContext context) {
        return expr instanceof StatementPattern triple && triple.getScope() == StatementPattern.Scope.NAMED_CONTEXTS
                ? new StatementPatternQueryEvaluationStep(
                        triple, context, scope().underGraph().triples())
                : super.precompile(expr, context);
    }
}

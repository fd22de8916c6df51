package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.evaluation.EppStrategy;
import io.github.rdf4jepp.internal.store.Pull;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import io.github.rdf4jepp.internal.web.plan.Evaluator;
import io.github.rdf4jepp.internal.web.plan.WebPattern;
import io.github.rdf4jepp.internal.web.plan.WebPlanner;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** The usual strategy, with each pattern that touches the Web planned and evaluated by {@link WebPlanner}'s plans. */
final class WebStrategy extends EppStrategy {
    private final WebScope scope;
    private final EvaluationStrategyFactory hostFactory;
    private Map<String, String> prefixes = Map.of();
    private BindingSet given = EmptyBindingSet.getInstance();

    WebStrategy(WebScope scope, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory) {
        super(scope, dataset, hostFactory);
        this.scope = scope;
        this.hostFactory = hostFactory;
    }

    @Override
    public TupleExpr optimize(TupleExpr root, EvaluationStatistics statistics, BindingSet bindings) {
        // The host writes these into the variables of the tree, where it cannot see those of a plan.
        given = new QueryBindingSet(bindings);
        return super.optimize(root, statistics, bindings);
    }

    @Override
    protected void plan(TupleExpr root, Set<String> givenNames) {
        WebGraph web = scope.web();
        if (web != null) {
            moveToWeb(root, web.isSilent());
        }
        super.plan(root, givenNames);
        WebPlanner.apply(root, givenNames, this::optimizePart);
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr, QueryEvaluationContext context) {
        if (expr instanceof WebPattern pattern) {
            return pattern.compile(new Evaluator(this, context, scope.contexts(), scope.guard(), this::over), given);
        }
        if (!(expr instanceof QueryRoot)) {
            return super.precompile(expr, context);
        }
        // The host's faster context has room only for the variables that it sees in the tree.
        QueryEvaluationStep query =
                super.precompile(expr, new QueryEvaluationContext.Minimal(context.getNow(), context.getDataset()));
        return bindings -> unlessALookUpFailed(query.evaluate(bindings));
    }

    @Override
    @SuppressWarnings({"removal", "deprecation"})
    public CloseableIteration<BindingSet> evaluate(TupleExpr expr, BindingSet bindings) {
        return expr instanceof WebPattern ? precompile(expr).evaluate(bindings) : super.evaluate(expr, bindings);
    }

    private CloseableIteration<BindingSet> unlessALookUpFailed(CloseableIteration<BindingSet> rows) {
        return new Pull<>() {
            @Override
            protected @Nullable BindingSet pull() {
                BindingSet row = rows.hasNext() ? rows.next() : null;
                scope.contexts().rethrowFailure();
                return row;
            }

            @Override
            protected void release() {
                rows.close();
            }
        };
    }

    private EvaluationStrategy over(WebGraph web, Map<String, String> pathPrefixes) {
        WebStrategy strategy = new WebStrategy(new WebScope(scope.local(), scope.contexts(), web), null, hostFactory);
        strategy.prefixes = pathPrefixes;
        return strategy;
    }

    /** The patterns in the test of a path on the Web are on the Web too. */
    private void moveToWeb(TupleExpr test, boolean silent) {
        for (Exists exists : Trees.find(test, Exists.class)) {
            if (Services.around(exists) == null) {
                Var web = TupleExprs.createConstVar(Values.iri(LiftedQuery.WEB_SERVICE));
                exists.setSubQuery(new Service(web, exists.getSubQuery(), "SERVICE ?web { }", prefixes, null, silent));
            }
        }
    }
}

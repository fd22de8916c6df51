package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.Lateral;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Planner;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.collection.factory.api.CollectionFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.SubQueryValueOperator;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.TupleFunctionCall;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.StrictEvaluationStrategy;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's evaluation with paths added. Optimizers, expressions and services stay those of the store's own strategy, so
 * its comparison mode and configuration hold. The base class is the one that both RDF4J 4 and 5 have; the methods
 * marked "5" are never called under 4.
 */
@SuppressWarnings({"removal", "deprecation"})
public class EppStrategy extends StrictEvaluationStrategy {
    private final QueryScope scope;
    private final EvaluationStrategy host;
    private final EvaluationStatistics estimates;
    private boolean countsRows;

    /** As {@link #create}, for a subclass. */
    protected EppStrategy(QueryScope scope, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory) {
        this(scope, dataset, hostFactory, new Estimates(scope));
    }

    private EppStrategy(
            QueryScope scope, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory, Estimates estimates) {
        this(
                scope,
                dataset,
                hostFactory.createEvaluationStrategy(dataset, scope.triples(), estimates),
                hostFactory.getQuerySolutionCacheThreshold(),
                estimates);
        setTrackResultSize(hostFactory.isTrackResultSize());
    }

    private EppStrategy(
            QueryScope scope,
            @Nullable Dataset dataset,
            EvaluationStrategy host,
            long sortThreshold,
            Estimates estimates) {
        super(scope.triples(), dataset, host, sortThreshold, estimates);
        this.scope = scope;
        this.host = host;
        this.estimates = estimates;
    }

    /** The strategy for one query. Closing the query's result closes the scope. */
    public static EppStrategy create(
            QueryScope scope, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory) {
        return new EppStrategy(scope, dataset, hostFactory);
    }

    /** Optimizes and evaluates a query, as a store would. The tree is changed. */
    public CloseableIteration<BindingSet> run(TupleExpr query, BindingSet bindings) {
        TupleExpr root = query instanceof QueryRoot ? query : new QueryRoot(query);
        return precompile(optimize(root, estimates, bindings)).evaluate(EmptyBindingSet.getInstance());
    }

    /** The graphs that this strategy reads. */
    public QueryScope scope() {
        return scope;
    }

    @Override
    public TupleExpr optimize(TupleExpr root, EvaluationStatistics statistics, BindingSet bindings) {
        plan(root, bindings.getBindingNames());
        TupleExpr optimized = host.optimize(root, estimates, bindings);
        Planner.afterOptimizing(optimized);
        return optimized;
    }

    /** The rewrites that come before the host's optimizers, for a query or for the SPARQL of a test. */
    protected void plan(TupleExpr root, Set<String> given) {
        Planner.beforeOptimizing(root, given);
    }

    /**
     * An optimized copy of a planned pattern that will be evaluated with values for some variables. The optimizer
     * learns of those only from the left side of an optional, so it gets one.
     */
    public TupleExpr optimizePart(TupleExpr pattern, Set<String> given) {
        BindingSetAssignment known = new BindingSetAssignment();
        known.setBindingNames(Set.copyOf(given));
        known.setBindingSets(List.of(new MapBindingSet(), new MapBindingSet()));
        QueryRoot root = new QueryRoot(new LeftJoin(known, pattern.clone()));
        Planner.afterOptimizing(host.optimize(root, estimates, EmptyBindingSet.getInstance()));
        return root.getArg() instanceof LeftJoin optional ? optional.getRightArg() : pattern;
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr) {
        QueryEvaluationStep step = super.precompile(expr);
        return expr instanceof QueryRoot ? bindings -> new QueryResultRows(() -> step.evaluate(bindings), scope) : step;
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr, QueryEvaluationContext context) {
        if (expr instanceof PathPattern pattern) {
            return counted(expr, PathSteps.rows(matcher(pattern, context), context));
        } else if (expr instanceof Lateral lateral) {
            QueryEvaluationStep left = precompile(lateral.getLeftArg(), context);
            QueryEvaluationStep right = precompile(lateral.getRightArg(), context);
            return counted(expr, bindings -> new NestedLoop(left.evaluate(bindings), right));
        }
        if (expr instanceof TupleFunctionCall) {
            return host.precompile(expr, context);
        }
        // An explanation counts the rows of each node, so for one the nodes are kept apart.
        QueryEvaluationStep fused =
                countsRows ? null : PathSteps.fuse(expr, pattern -> matcher(pattern, context), context);
        return fused == null ? super.precompile(expr, context) : fused;
    }

    @Override
    public CloseableIteration<BindingSet> evaluate(TupleExpr expr, BindingSet bindings) {
        boolean isOwn = expr instanceof PathPattern || expr instanceof Lateral;
        return isOwn ? precompile(expr).evaluate(bindings) : super.evaluate(expr, bindings);
    }

    @Override
    public QueryValueEvaluationStep precompile(ValueExpr expr, QueryEvaluationContext context) {
        return hasSubquery(expr) ? super.precompile(expr, context) : host.precompile(expr, context);
    }

    @Override
    public Value evaluate(ValueExpr expr, BindingSet bindings) {
        return hasSubquery(expr) ? super.evaluate(expr, bindings) : host.evaluate(expr, bindings);
    }

    @Override
    public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
        if (host instanceof FederatedServiceResolverClient client) {
            client.setFederatedServiceResolver(resolver);
        }
    }

    @Override
    public final void setTrackResultSize(boolean track) {
        super.setTrackResultSize(track);
        host.setTrackResultSize(track);
        countsRows = track;
    }

    /** 5. The base class calls it before there is a host. */
    @Override
    public void setQueryEvaluationMode(QueryEvaluationMode mode) {
        super.setQueryEvaluationMode(mode);
        if (host != null) {
            host.setQueryEvaluationMode(mode);
        }
    }

    /** 5. */
    @Override
    public Supplier<CollectionFactory> getCollectionFactory() {
        return host.getCollectionFactory();
    }

    private PathMatcher matcher(PathPattern pattern, QueryEvaluationContext context) {
        return new PathMatcher(pattern, scope, context, new Conditions(pattern, this, context));
    }

    private QueryEvaluationStep counted(TupleExpr expr, QueryEvaluationStep step) {
        if (!countsRows) {
            return step;
        }
        return bindings -> {
            expr.setResultSizeActual(Math.max(0, expr.getResultSizeActual()));
            return new NestedLoop(step.evaluate(bindings), row -> {
                expr.setResultSizeActual(expr.getResultSizeActual() + 1);
                return new SingletonIteration<>(row);
            });
        };
    }

    private static boolean hasSubquery(ValueExpr expr) {
        return !(expr instanceof Var)
                && !Trees.find(expr, SubQueryValueOperator.class).isEmpty();
    }
}

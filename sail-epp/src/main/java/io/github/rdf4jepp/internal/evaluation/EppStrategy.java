package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.plan.Reading;
import io.github.rdf4jepp.internal.planner.Explainer;
import io.github.rdf4jepp.internal.planner.PlanLine;
import io.github.rdf4jepp.internal.planner.PreparedQuery;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.collection.factory.api.CollectionFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.DescribeOperator;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.TupleFunctionCall;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.evaluationsteps.StatementPatternQueryEvaluationStep;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers a query with this SAIL's plan and operators. Expressions and services stay those of the store's own strategy, so
 * its comparison mode and configuration hold. The methods marked "5" are never called under RDF4J 4.
 */
@SuppressWarnings("deprecation")
public class EppStrategy extends StrictStrategy {
    private final QueryScope scope;
    private final EvaluationStrategy host;
    private final QueryEvaluationContext context;
    private PreparedQueries.@Nullable Place prepared;
    private @Nullable UnaryOperator<TupleExpr> deferred;
    private boolean rewrites = true;
    private boolean explains;
    private boolean countsRows;
    private boolean takesTime;
    private boolean isDescribe;

    /** What stands in the tree for the planned query, and its rows. */
    private @Nullable TupleExpr planned;

    private @Nullable QueryEvaluationStep rows;

    private @Nullable CloseableIteration<BindingSet> result;
    /** What stands for the pattern of a {@code DESCRIBE} below RDF4J's operator, and its rows. */
    private @Nullable TupleExpr described;

    private @Nullable QueryEvaluationStep resources;

    /** What that operator reads, if a page is cut out of its triples. */
    private @Nullable TripleSource orderedTriples;

    /** The strategy for one query. Closing the query's result closes the scope. */
    public EppStrategy(QueryScope scope, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory) {
        this(
                scope,
                dataset,
                hostFactory.createEvaluationStrategy(dataset, scope.triples(), new EvaluationStatistics()));
    }

    private EppStrategy(QueryScope scope, @Nullable Dataset dataset, EvaluationStrategy host) {
        super(scope.triples(), dataset, host);
        this.scope = scope;
        this.host = host;
        this.context = new QueryEvaluationContext.Minimal(dataset);
    }

    /** Plans and evaluates a query, as a store would. The tree is changed. */
    public CloseableIteration<BindingSet> run(TupleExpr query, BindingSet bindings) {
        TupleExpr root = query instanceof QueryRoot ? query : new QueryRoot(query);
        return precompile(optimize(root, new EvaluationStatistics(), bindings)).evaluate(EmptyBindingSet.getInstance());
    }

    /** Without rewrites, {@link #optimize} leaves the query in the order and the form of its text. */
    public EppStrategy rewriting(boolean isWanted) {
        rewrites = isWanted;
        return this;
    }

    /** Makes {@link #optimize} leave the plan in the tree. */
    public EppStrategy explaining(boolean isWanted) {
        explains = isWanted;
        return this;
    }

    /** Makes {@link #optimize} take the query from this place, whatever tree it is given, and keep its plans there. */
    public EppStrategy reusing(PreparedQueries.@Nullable Place place) {
        prepared = place;
        return this;
    }

    /**
     * Puts planning off until the first row is asked for, since a time limit covers only what comes after that.
     *
     * @param completion gives the query that is planned then
     */
    public EppStrategy deferring(UnaryOperator<TupleExpr> completion) {
        deferred = completion;
        return this;
    }

    /** The query's rows as they are before the store wraps them, once it has asked for them, if they are final. */
    public @Nullable CloseableIteration<BindingSet> result() {
        return result;
    }

    /** The graphs that this strategy reads. */
    public QueryScope scope() {
        return scope;
    }

    @Override
    public TupleExpr optimize(TupleExpr tree, EvaluationStatistics statistics, BindingSet bindings) {
        QueryRoot root = tree instanceof QueryRoot own ? own : new QueryRoot(tree);
        QueryRoot written = prepared == null ? root : (QueryRoot) prepared.tree.tree();
        BindingSet given = bindings.isEmpty() ? EmptyBindingSet.getInstance() : new QueryBindingSet(bindings);
        UnaryTupleOperator holder = written.getArg() instanceof DescribeOperator describe ? describe : written;
        PlanLine lines = new PlanLine("");
        Supplier<QueryEvaluationStep> planning = () -> plan(holder, given, lines);
        try {
            rows = deferred == null || explains
                    ? planning.get()
                    : nothing -> planning.get().evaluate(nothing);
        } catch (RuntimeException | StackOverflowError e) {
            scope.close();
            throw e instanceof RuntimeException failure ? failure : QueryResultRows.tooDeep();
        }
        planned = root;
        isDescribe = holder instanceof DescribeOperator;
        if (explains) {
            holder.setArg(lines.first());
        }
        return root;
    }

    /** The rows of the operator's argument, or its description of them. */
    private QueryEvaluationStep plan(UnaryTupleOperator holder, BindingSet given, PlanLine lines) {
        TupleExpr query = deferred == null ? holder.getArg() : deferred.apply(holder.getArg());
        Reading reading = new Reading(given, rewrites, ActiveGraphs.namesNullContext(dataset), scope.hasWeb());
        Execution run = new Execution(scope, reading, this, context);
        PreparedQuery earlier = prepared == null ? null : prepared.get(run);
        PreparedQuery.Run ready = PreparedQuery.run(
                earlier,
                query,
                run,
                () -> explains ? new Explainer(lines, prefixesIn(query), countsRows, takesTime) : Explainer.OFF);
        PreparedQuery plan = ready.plans();
        if (prepared != null && !plan.equals(earlier)) {
            prepared.put(run, plan);
        }
        Operator operator = ready.operator();
        QueryEvaluationStep own = nothing -> new TermRows(ready.frame(), operator, plan.columns(), plan::note);
        if (!(holder instanceof DescribeOperator)) {
            return own;
        }
        BindingSetAssignment table = new BindingSetAssignment();
        table.setBindingNames(plan.columns().keySet());
        described = table;
        resources = own;
        orderedTriples = given.hasBinding(QueryPlan.PAGED) ? scope.ordered().triples() : null;
        return super.precompile(new DescribeOperator(table), context);
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr) {
        QueryEvaluationStep step = rows;
        if (step != null && planned != null && Trees.same(expr, planned)) {
            return bindings -> {
                QueryResultRows own = new QueryResultRows(() -> step.evaluate(bindings), scope);
                // RDF4J's DESCRIBE gives terms that an LmdbStore's wrapper has yet to fill in.
                result = isDescribe ? null : own;
                return own;
            };
        }
        return precompile(expr, context);
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expr, QueryEvaluationContext outer) {
        if (resources != null && described != null && Trees.same(expr, described)) {
            return resources;
        } else if (orderedTriples != null && expr instanceof StatementPattern triple) {
            return new StatementPatternQueryEvaluationStep(triple, outer, orderedTriples);
        }
        return expr instanceof TupleFunctionCall ? host.precompile(expr, outer) : super.precompile(expr, outer);
    }

    @Override
    public QueryValueEvaluationStep precompile(ValueExpr expr, QueryEvaluationContext outer) {
        return host.precompile(expr, outer);
    }

    @Override
    public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
        if (host instanceof FederatedServiceResolverClient client) {
            client.setFederatedServiceResolver(resolver);
        }
    }

    @Override
    public void setTrackResultSize(boolean track) {
        countsRows = track;
    }

    @Override
    public void setTrackTime(boolean track) {
        takesTime = track;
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

    /** The algebra keeps the query's prefixes only with its paths and services. */
    private static Map<String, String> prefixesIn(TupleExpr query) {
        Map<String, String> prefixes = new LinkedHashMap<>();
        Trees.find(query, PathPattern.class)
                .forEach(path -> prefixes.putAll(path.spec().prefixes()));
        Trees.find(query, Service.class).forEach(service -> prefixes.putAll(service.getPrefixDeclarations()));
        return prefixes;
    }
}

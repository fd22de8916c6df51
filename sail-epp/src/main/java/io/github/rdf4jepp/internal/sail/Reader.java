package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.SharedTree;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.algebra.WithDataset;
import io.github.rdf4jepp.internal.evaluation.EppStrategy;
import io.github.rdf4jepp.internal.evaluation.PreparedQueries;
import io.github.rdf4jepp.internal.evaluation.ReasoningServices;
import io.github.rdf4jepp.internal.evaluation.StoreScope;
import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import io.github.rdf4jepp.internal.store.CacheSaver;
import io.github.rdf4jepp.internal.store.CacheView;
import io.github.rdf4jepp.internal.store.Scan;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.internal.web.WebAccess;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** Runs one connection's reads on the store's own snapshot, or pattern by pattern where the delegate offers none. */
final class Reader {
    private static final String SHAPES_GRAPH = "http://rdf4j.org/schema/rdf4j#SHACLShapeGraph";

    private final SailConnection below;
    private final SailConnection lender;
    private final HostSettings hostSettings;
    private final SailState state;
    private final Delegate delegate;
    private final Transaction transaction;

    /** What a query is evaluated for. */
    enum Purpose {
        ROWS,
        UPDATE,
        EXPLAIN
    }

    /** The arguments of an evaluation, and which of this SAIL's services its query uses. */
    private record Call(
            @Nullable Dataset dataset,
            BindingSet bindings,
            boolean includeInferred,
            boolean usesWeb,
            boolean asksAboutReasoning) {}

    Reader(
            SailConnection below,
            SailState state,
            Delegate delegate,
            Transaction transaction,
            HostSettings hostSettings) {
        this.below = below;
        this.lender = delegate.lender(below);
        this.hostSettings = hostSettings;
        this.state = state;
        this.delegate = delegate;
        this.transaction = transaction;
    }

    boolean reasons(boolean includeInferred) {
        return includeInferred && state.settings().get(Settings.REASONING);
    }

    CloseableIteration<? extends BindingSet> evaluate(
            TupleExpr parsed,
            @Nullable Dataset dataset,
            BindingSet bindings,
            boolean includeInferred,
            Purpose purpose) {
        TupleExpr written = resolve(parsed);
        if (isLeftToDelegate(written, bindings, includeInferred)) {
            return below.evaluate(
                    StandardRoot.forDelegate(parsed), spelledOut(dataset, written), bindings, includeInferred);
        }
        SharedTree shared = StandardRoot.sharedTree(parsed, written);
        TupleExpr query = rewritten(written, dataset, bindings, includeInferred);
        boolean isReused = shared != null && Trees.same(query, written) && query instanceof QueryRoot;
        Call call = new Call(
                dataset,
                bindings,
                includeInferred,
                !isReused && Services.usesWeb(query),
                !isReused && ReasoningServices.areIn(query));
        if (call.usesWeb) {
            WebAccess.require(state.settings());
        }
        if (delegate.offersSnapshots()) {
            PreparedQueries.Place plans =
                    shared != null && isReused ? state.prepared.of(shared, includeInferred) : null;
            SnapshotRequest request = request(query, plans, call, purpose);
            // The store would copy the tree, which a shared one does not need.
            CloseableIteration<? extends BindingSet> wrapped = lender.evaluate(
                    isReused ? new QueryRoot(new SingletonSet()) : query, request, bindings, includeInferred);
            CloseableIteration<BindingSet> own =
                    request.made() instanceof EppStrategy strategy ? strategy.result() : null;
            return own != null && delegate.passesRowsOn(lender) ? new DirectRows(own, wrapped) : wrapped;
        }
        return patternStrategy(call).run(query.clone(), bindings);
    }

    Explanation explain(
            Explanation.Level level,
            TupleExpr parsed,
            @Nullable Dataset dataset,
            BindingSet bindings,
            boolean includeInferred,
            int timeoutSeconds) {
        TupleExpr written = resolve(parsed).clone();
        if (level == Explanation.Level.Unoptimized || isLeftToDelegate(written, bindings, includeInferred)) {
            TupleExpr shown = level == Explanation.Level.Unoptimized
                    ? written
                    : StandardRoot.forDelegate(parsed).clone();
            return below.explain(level, rooted(shown), dataset, bindings, includeInferred, timeoutSeconds);
        }
        TupleExpr root = rooted(rewritten(written, dataset, bindings, includeInferred));
        Call call = new Call(dataset, bindings, includeInferred, Services.usesWeb(root), ReasoningServices.areIn(root));
        if (delegate.offersSnapshots()) {
            SnapshotRequest request = request(root, null, call, Purpose.EXPLAIN);
            return lender.explain(level, root, request, bindings, includeInferred, timeoutSeconds);
        }
        EppStrategy strategy = patternStrategy(call).explaining(true);
        boolean timedOut = false;
        if (level == Explanation.Level.Optimized) {
            strategy.run(root, bindings).close();
        } else {
            strategy.setTrackResultSize(true);
            strategy.setTrackTime(level == Explanation.Level.Timed);
            timedOut = CountingRun.timesOut(strategy.run(root, bindings), timeoutSeconds);
        }
        // The tree now holds the plan and its counts, and at this level the store only draws it.
        Explanation explanation =
                below.explain(Explanation.Level.Unoptimized, root, dataset, bindings, includeInferred, timeoutSeconds);
        if (timedOut) {
            explanation.toGenericPlanNode().setTimedOut(true);
        }
        return explanation;
    }

    CloseableIteration<? extends Statement> statements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource[] contexts) {
        if (!reasons(includeInferred) || namesShapes(contexts)) {
            return below.getStatements(subject, predicate, object, includeInferred, contexts);
        } else if (!delegate.offersSnapshots()) {
            return new Statements(
                    patternScope(true),
                    () -> {},
                    triples -> triples.getStatements(subject, predicate, object, contexts));
        }
        long asked = transaction.now();
        if (!transaction.isSerializable() && !DirectGraph.isDirect(predicate)) {
            CloseableIteration<? extends Statement> stored =
                    below.getStatements(subject, predicate, object, true, contexts);
            if (state.cache.derivesNothing(predicate, state.settings(), transaction.snapshot(asked, true))) {
                return stored;
            }
            stored.close();
        }
        Loan loan = borrow(asked, true);
        return new Statements(
                new StoreScope(loan.view, true),
                loan.result::close,
                triples -> triples.getStatements(subject, predicate, object, contexts));
    }

    /** Makes an adjacency for the queries to share, where the settings and the store let them share any. */
    void scan(Scan scan, Consumer<Guard> onBegin) {
        if (delegate.offersSnapshots()) {
            Loan loan = borrow(transaction.now(), scan.includeInferred());
            try (loan.result) {
                onBegin.accept(loan.view.guard());
                loan.view.complete(scan);
            }
        }
    }

    /** Lends a snapshot to save the cache from, and tells whether it was one that can be saved. */
    boolean save(boolean includeInferred, Consumer<CacheSaver> work) {
        Loan loan = borrow(transaction.now(), includeInferred);
        try (loan.result) {
            CacheSaver saver = CacheSaver.of(loan.view);
            if (saver != null) {
                work.accept(saver);
            }
            return saver != null;
        }
    }

    /** A snapshot, and the result that keeps it open. */
    private record Loan(StoreView view, CloseableIteration<?> result) {}

    /** The store lends its snapshot only to a query, and for as long as the result is open. */
    private Loan borrow(long asked, boolean includeInferred) {
        List<StoreView> lent = new ArrayList<>(1);
        CacheView shared = state.cache.view();
        SnapshotRequest request = new SnapshotRequest((snapshot, statistics, host) -> {
            lent.add(snapshotView(snapshot, statistics, shared, settings(), asked, includeInferred));
            return new Lender(lent.get(0));
        });
        CloseableIteration<?> result = lender.evaluate(
                new QueryRoot(new SingletonSet()), request, EmptyBindingSet.getInstance(), includeInferred);
        return new Loan(lent.get(0), result);
    }

    /** A search that is written as a standard path is only found in the host's algebra. */
    private TupleExpr resolve(TupleExpr parsed) {
        TupleExpr query = StandardRoot.resolve(parsed);
        return delegate.searchesText() && parsed instanceof StandardRoot root && TextSearches.areInPaths(query)
                ? new QueryRoot(root.getArg().clone())
                : query;
    }

    /** Whether the query needs nothing of this SAIL, while a SAIL below can do more for it or has its own way with it. */
    private boolean isLeftToDelegate(TupleExpr query, BindingSet bindings, boolean includeInferred) {
        boolean isWanted = delegate.evaluatesItsOwnWay(below)
                || (delegate.searchesText() && TextSearches.gainFromWholeQuery(query, bindings));
        if (!isWanted || PathPattern.isIn(query) || Services.usesWeb(query) || ReasoningServices.areIn(query)) {
            return false;
        }
        try (StoreScope scope = patternScope(includeInferred)) {
            return !scope.derives()
                    && !(reasons(includeInferred)
                            && Trees.find(query, Var.class).stream()
                                    .anyMatch(term -> DirectGraph.isDirect(term.getValue())));
        }
    }

    /** Only this SAIL knows that {@code WITH} leaves all named graphs visible. For another they are listed. */
    private @Nullable Dataset spelledOut(@Nullable Dataset dataset, TupleExpr query) {
        if (!(dataset instanceof WithDataset)
                || Trees.find(query, InGraph.class).isEmpty()) {
            return dataset;
        }
        SimpleDataset listed = new SimpleDataset();
        dataset.getDefaultGraphs().forEach(listed::addDefaultGraph);
        try (CloseableIteration<? extends Resource> graphs = below.getContextIDs()) {
            while (graphs.hasNext()) {
                if (graphs.next() instanceof IRI name) {
                    listed.addNamedGraph(name);
                }
            }
        }
        return listed;
    }

    /** The query with what the SAILs below make of it. */
    private TupleExpr rewritten(
            TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
        TupleExpr searched = delegate.searchesText()
                ? TextSearches.answer(
                        query, bindings, search -> below.evaluate(search, dataset, bindings, includeInferred))
                : query;
        return StoreRewrites.apply(searched, dataset, bindings, delegate.factory(), () -> patterns(includeInferred));
    }

    private static TupleExpr rooted(TupleExpr query) {
        return query instanceof QueryRoot ? query : new QueryRoot(query);
    }

    /** ShaclSail keeps that graph outside the store. */
    private static boolean namesShapes(Resource[] contexts) {
        return contexts.length == 1 && contexts[0] != null && SHAPES_GRAPH.equals(contexts[0].stringValue());
    }

    private SnapshotRequest request(
            TupleExpr query, PreparedQueries.@Nullable Place plans, Call call, Purpose purpose) {
        long asked = transaction.now();
        CacheView shared = state.cache.view();
        Settings settings = purpose == Purpose.UPDATE ? settingsForUpdate(query) : settings();
        return new SnapshotRequest((snapshot, statistics, host) -> {
            StoreView view = snapshotView(snapshot, statistics, shared, settings, asked, call.includeInferred);
            if (purpose == Purpose.UPDATE) {
                view.giveNoCopies();
            }
            return strategy(call, view, host).reusing(plans).explaining(purpose == Purpose.EXPLAIN);
        });
    }

    /** A lone pattern reads each triple once, and the update is likely to outdate any arrays that it would build. */
    private Settings settingsForUpdate(TupleExpr where) {
        Settings settings = settings();
        boolean isLone = settings.get(Settings.ADJACENCY) == AdjacencyPolicy.AUTO
                && !PathPattern.isIn(where)
                && Trees.find(where, StatementPattern.class).size() == 1;
        return isLone ? settings.with(Settings.ADJACENCY, AdjacencyPolicy.NEVER) : settings;
    }

    private StoreView snapshotView(
            TripleSource snapshot,
            EvaluationStatistics statistics,
            CacheView shared,
            Settings settings,
            long asked,
            boolean includeInferred) {
        StoreView.Backing backing = new StoreView.Backing(snapshot, statistics, delegate.findsByObject());
        return transaction.isSerializable()
                ? StoreView.unshared(backing, settings)
                : new StoreView(
                        backing, transaction.snapshot(asked, includeInferred), shared, settings, state.workers());
    }

    private TripleSource patterns(boolean includeInferred) {
        return new PatternSource(
                (subject, predicate, object, contexts) ->
                        below.getStatements(subject, predicate, object, includeInferred, contexts),
                delegate.values());
    }

    private StoreScope patternScope(boolean includeInferred) {
        return new StoreScope(patternView(includeInferred), reasons(includeInferred));
    }

    private StoreView patternView(boolean includeInferred) {
        StoreView.Backing backing =
                new StoreView.Backing(patterns(includeInferred), new EvaluationStatistics(), delegate.findsByObject());
        return StoreView.unshared(backing, settings());
    }

    private EppStrategy patternStrategy(Call call) {
        EppStrategy strategy = strategy(call, patternView(call.includeInferred), hostSettings.factory());
        hostSettings.applyTo(strategy);
        return strategy;
    }

    private EppStrategy strategy(Call call, StoreView view, EvaluationStrategyFactory host) {
        boolean reasons = reasons(call.includeInferred);
        StoreScope scope = new StoreScope(view, reasons);
        EppStrategy strategy = new EppStrategy(
                        call.usesWeb ? state.web.scope(scope, state.settings()) : scope, call.dataset, host)
                .rewriting(state.rewrites);
        if (call.asksAboutReasoning) {
            Rules rules = reasons ? state.settings().get(Settings.RULES) : null;
            BindingSet given = new QueryBindingSet(call.bindings);
            return strategy.deferring(query -> ReasoningServices.answer(
                    query, call.dataset, given, rules, (contexts, question) -> question.apply(view.inquiry(contexts))));
        }
        return scope.derivesWhole() ? strategy.deferring(UnaryOperator.identity()) : strategy;
    }

    /** A serializable transaction conflicts on what it read, so it must read all that it depends on and no more. */
    private Settings settings() {
        Settings settings = state.settings();
        return transaction.isSerializable() ? settings.with(Settings.ADJACENCY, AdjacencyPolicy.NEVER) : settings;
    }

    /** The strategy of a query that is only opened to borrow its snapshot. */
    private static final class Lender extends StrictStrategy {
        private final StoreView view;

        Lender(StoreView view) {
            super(view.backing().triples(), null, null);
            this.view = view;
        }

        @Override
        public TupleExpr optimize(TupleExpr query, EvaluationStatistics statistics, BindingSet bindings) {
            return query;
        }

        /** If the connection closes the result, the view stops before the snapshot goes. */
        @Override
        public QueryEvaluationStep precompile(TupleExpr query) {
            return bindings -> new Pull<>() {
                @Override
                protected @Nullable BindingSet pull() {
                    return null;
                }

                @Override
                protected void release() {
                    view.close();
                }
            };
        }
    }

    /** Statements from a scope, with the errors that a SAIL's caller expects. */
    private static final class Statements extends Pull<Statement> {
        private final QueryScope scope;
        private final Runnable afterwards;
        private final Function<TripleSource, CloseableIteration<? extends Statement>> find;
        private @Nullable CloseableIteration<? extends Statement> found;

        Statements(
                QueryScope scope,
                Runnable afterwards,
                Function<TripleSource, CloseableIteration<? extends Statement>> find) {
            this.scope = scope;
            this.afterwards = afterwards;
            this.find = find;
        }

        @Override
        protected @Nullable Statement pull() {
            try {
                if (found == null) {
                    found = find.apply(scope.triples());
                }
                return found.hasNext() ? found.next() : null;
            } catch (QueryEvaluationException e) {
                close();
                throw new SailException(e.getMessage(), e);
            }
        }

        @Override
        protected void release() {
            try (scope) {
                if (found != null) {
                    found.close();
                }
            } finally {
                afterwards.run();
            }
        }
    }
}

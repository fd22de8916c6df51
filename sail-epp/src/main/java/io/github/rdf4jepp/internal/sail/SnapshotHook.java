package io.github.rdf4jepp.internal.sail;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.rdf4j.collection.factory.api.CollectionFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.jspecify.annotations.Nullable;

/** Stands in for a store's strategy factory. It changes nothing for queries that do not come through this SAIL. */
@SuppressWarnings("deprecation")
public final class SnapshotHook implements EvaluationStrategyFactory, FederatedServiceResolverClient {
    private final EvaluationStrategyFactory host;

    /** A hook in front of a store's own factory. */
    public SnapshotHook(EvaluationStrategyFactory host) {
        this.host = host;
    }

    /** The store's own factory. */
    public EvaluationStrategyFactory host() {
        return host;
    }

    @Override
    public EvaluationStrategy createEvaluationStrategy(
            Dataset dataset, TripleSource triples, EvaluationStatistics statistics) {
        return dataset instanceof SnapshotRequest request
                ? request.answer(triples, statistics, host)
                : host.createEvaluationStrategy(dataset, triples, statistics);
    }

    @Override
    public void setQuerySolutionCacheThreshold(long threshold) {
        host.setQuerySolutionCacheThreshold(threshold);
    }

    @Override
    public long getQuerySolutionCacheThreshold() {
        return host.getQuerySolutionCacheThreshold();
    }

    @Override
    public void setOptimizerPipeline(QueryOptimizerPipeline pipeline) {
        host.setOptimizerPipeline(pipeline);
    }

    @Override
    public Optional<QueryOptimizerPipeline> getOptimizerPipeline() {
        return host.getOptimizerPipeline();
    }

    @Override
    public boolean isTrackResultSize() {
        return host.isTrackResultSize();
    }

    @Override
    public void setTrackResultSize(boolean track) {
        host.setTrackResultSize(track);
    }

    /** Only RDF4J 5 calls this. */
    @Override
    public void setCollectionFactory(Supplier<CollectionFactory> collections) {
        host.setCollectionFactory(collections);
    }

    @Override
    public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
        if (host instanceof FederatedServiceResolverClient client) {
            client.setFederatedServiceResolver(resolver);
        }
    }

    /** Only RDF4J 5 calls this. */
    @Override
    public @Nullable FederatedServiceResolver getFederatedServiceResolver() {
        return host instanceof FederatedServiceResolverClient client ? client.getFederatedServiceResolver() : null;
    }
}

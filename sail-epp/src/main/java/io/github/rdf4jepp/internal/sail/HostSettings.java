package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.host.HostStore;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import org.eclipse.rdf4j.common.transaction.TransactionSetting;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;

/**
 * How the store would set up the evaluation of one connection's queries. A store that lends its snapshot does so itself;
 * under any other wrapper it never sees the query.
 */
final class HostSettings {

    private final SailConnection below;
    private final SailState state;
    private final Delegate delegate;
    private @Nullable TransactionSetting transactionMode;

    HostSettings(SailConnection below, SailState state, Delegate delegate) {
        this.below = below;
        this.state = state;
        this.delegate = delegate;
    }

    /** Notes the settings of the next transaction. With none, the store's defaults hold again. */
    void setTransactionSettings(TransactionSetting... settings) {
        transactionMode = null;
        for (TransactionSetting setting : settings) {
            if (HostStore.isEvaluationMode(setting)) {
                transactionMode = setting;
            }
        }
    }

    /** The store's strategy factory, which knows its functions, or else RDF4J's. */
    EvaluationStrategyFactory factory() {
        EvaluationStrategyFactory own = delegate.factory();
        return own == null ? StrictStrategy.factory(state.servicesOrDefault()) : own;
    }

    /** Gives the strategy the evaluation mode and the {@code SERVICE} resolver. */
    void applyTo(EvaluationStrategy strategy) {
        HostStore.setEvaluationMode(strategy, transactionMode == null ? delegate.defaultMode() : transactionMode);
        Object resolver = delegate.passesResolverOn() ? null : state.services();
        if (resolver == null) {
            resolver = HostStore.resolverOf(below);
        }
        if (resolver instanceof FederatedServiceResolver services
                && strategy instanceof FederatedServiceResolverClient client) {
            client.setFederatedServiceResolver(services);
        }
    }
}

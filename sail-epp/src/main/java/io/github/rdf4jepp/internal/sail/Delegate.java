package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.host.HostStore;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.StackableSail;
import org.eclipse.rdf4j.sail.base.SailSourceConnection;
import org.eclipse.rdf4j.sail.helpers.SailConnectionWrapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of the SAILs below.
 */
public final class Delegate {
    private static final Logger LOG = LoggerFactory.getLogger(Delegate.class);
    private final Sail top;
    private final Sail store;
    private final HostStore host;
    private final boolean offersSnapshots;
    private final boolean findsByObject;
    private final boolean searchesText;
    private final boolean direct;
    private final boolean passesResolverOn;

    /** Looks through the stack below this SAIL. */
    public Delegate(Sail top) {
        this.top = top;
        List<Sail> wrappers = new ArrayList<>();
        Sail below = top;
        while (below instanceof StackableSail wrapper && wrapper.getBaseSail() != null) {
            wrappers.add(wrapper);
            below = wrapper.getBaseSail();
        }
        store = below;
        host = new HostStore(store);
        // These two show the store's statements as they are. Any other wrapper may hide or add some.
        offersSnapshots = wrappers.stream().allMatch(sail -> HostStore.validates(sail) || HostStore.searchesText(sail))
                && host.isStock();
        searchesText = wrappers.stream().anyMatch(HostStore::searchesText);
        direct = offersSnapshots && wrappers.stream().allMatch(HostStore::searchesText);
        passesResolverOn = store instanceof FederatedServiceResolverClient
                && wrappers.stream().allMatch(FederatedServiceResolverClient.class::isInstance);
        findsByObject = host.findsByObject();
        if (!offersSnapshots) {
            LOG.info(
                    "{} offers no snapshot, so paths read it pattern by pattern and share nothing",
                    top.getClass().getName());
        }
    }

    /** Puts the hook in the store, unless it is there. A connection keeps the factory that it was opened with. */
    public void installHook() {
        if (offersSnapshots) {
            synchronized (store) {
                EvaluationStrategyFactory factory = host.factory();
                if (!(factory instanceof SnapshotHook)) {
                    host.wrapFactory(SnapshotHook::new);
                }
            }
        }
    }

    /** The store's own strategy factory, if it tells. */
    @Nullable
    EvaluationStrategyFactory factory() {
        EvaluationStrategyFactory factory = host.factory();
        return factory instanceof SnapshotHook hook ? hook.host() : factory;
    }

    /** The store's {@code QueryEvaluationMode}. RDF4J 4.1 has none. */
    @Nullable
    Object defaultMode() {
        return host.defaultMode();
    }

    /** Whether a SAIL below may mean something else by a query than by its statements, as one that guards them may. */
    boolean evaluatesItsOwnWay(SailConnection below) {
        if (offersSnapshots) {
            return false;
        }
        SailConnection connection = below;
        while (connection instanceof SailConnectionWrapper wrapper) {
            if (HostStore.hasOwnEvaluation(wrapper)) {
                return true;
            }
            connection = wrapper.getWrappedConnection();
        }
        return !(connection instanceof SailSourceConnection);
    }

    /** The connection to ask for a snapshot. LuceneSail would evaluate the query itself, so it is passed by. */
    SailConnection lender(SailConnection below) {
        SailConnection connection = below;
        while (offersSnapshots && searchesText && connection instanceof SailConnectionWrapper wrapper) {
            connection = wrapper.getWrappedConnection();
        }
        return connection;
    }

    /** Whether the connection is a stock store's own, which does nothing to a query's rows. */
    boolean passesRowsOn(SailConnection lender) {
        return direct && lender.getClass().getName().startsWith("org.eclipse.rdf4j.sail.");
    }

    /** Whether any SAIL stands between this one and the store. */
    boolean hasWrappers() {
        return top instanceof StackableSail;
    }

    /** The folder of a store on disk that lends its snapshots. */
    @Nullable
    Path folder() {
        File folder = offersSnapshots && host.isOnDisk() ? store.getDataDir() : null;
        return folder == null ? null : folder.toPath().toAbsolutePath();
    }

    boolean offersSnapshots() {
        return offersSnapshots;
    }

    boolean findsByObject() {
        return findsByObject;
    }

    /** Whether there is a LuceneSail in the stack. */
    boolean searchesText() {
        return searchesText;
    }

    /** Whether a {@code SERVICE} resolver that is set at the top of the stack reaches the store. */
    boolean passesResolverOn() {
        return passesResolverOn;
    }

    /** Whether the store gets the isolation level that was asked for, with no wrapper between to choose another. */
    boolean isDirect() {
        return direct;
    }

    /** The level at which the store runs a transaction, or with null a read outside one. */
    IsolationLevel effective(@Nullable IsolationLevel requested) {
        IsolationLevel level = requested == null ? top.getDefaultIsolationLevel() : requested;
        return Objects.requireNonNullElse(
                IsolationLevels.getCompatibleIsolationLevel(level, top.getSupportedIsolationLevels()), level);
    }

    ValueFactory values() {
        return top.getValueFactory();
    }
}

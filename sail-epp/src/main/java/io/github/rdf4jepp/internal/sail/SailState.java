package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.evaluation.PreparedQueries;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.host.StoreIds;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.internal.store.SharedCache;
import io.github.rdf4jepp.internal.web.WebAccess;
import io.github.rdf4jepp.settings.Settings;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;
import org.eclipse.rdf4j.sail.SailChangedEvent;
import org.eclipse.rdf4j.sail.SailChangedListener;
import org.jspecify.annotations.Nullable;

/** What the connections of one SAIL share. */
public final class SailState implements SailChangedListener {
    final SharedCache cache;
    final PreparedQueries prepared = new PreparedQueries();
    final WebAccess web = new WebAccess();
    final SchemaWriters schemaWriters = new SchemaWriters();
    /** Whether a ShaclSail has been seen above. */
    volatile boolean isValidated;

    volatile boolean rewrites = true;

    private final ThreadLocal<Boolean> committing = new ThreadLocal<>();
    private volatile Settings settings = Settings.DEFAULTS;
    private volatile WorkerPool workers = new WorkerPool(settings.get(Settings.THREADS));
    private volatile boolean hasChosenIds;
    private volatile boolean storesInferences;
    private @Nullable StoreIds storeIds;
    private @Nullable CacheKeeper keeper;
    private @Nullable FederatedServiceResolver services;
    private @Nullable SPARQLServiceResolver ownServices;

    /** The state of a new SAIL. */
    public SailState() {
        cache = new SharedCache(settings.get(Settings.CACHE_MEMORY).bytes());
    }

    /** The current settings. */
    public Settings settings() {
        return settings;
    }

    /** Changes the settings, for the queries that start from now on. */
    public synchronized void setSettings(Settings changed) {
        boolean resized = !changed.get(Settings.CACHE_MEMORY).equals(settings.get(Settings.CACHE_MEMORY));
        if (RuleSets.needsOwnIds(changed) != RuleSets.needsOwnIds(settings)) {
            cache.use(RuleSets.needsOwnIds(changed) || storesInferences ? null : storeIds);
        }
        settings = changed;
        prepared.clear();
        if (changed.get(Settings.THREADS) != workers.size()) {
            replaceWorkers();
        }
        if (resized) {
            cache.reset(changed.get(Settings.CACHE_MEMORY).bytes());
        }
    }

    /** Turns all that only makes a plan faster on or off, to tell a fault of a rewrite from one of an operator. */
    public void setRewrites(boolean areOn) {
        rewrites = areOn;
    }

    /** Lends queries these threads, until the number of threads is set to another. */
    public synchronized void setWorkers(WorkerPool pool) {
        workers.close();
        workers = pool;
    }

    /** The shared adjacency. */
    public SharedCache cache() {
        return cache;
    }

    /** Sets how {@code SERVICE} is resolved over a stack that does not pass the resolver on to its store. */
    public synchronized void setServices(FederatedServiceResolver resolver) {
        services = resolver;
    }

    /** Sets who looks after the cache on disk, before the store is opened. */
    public synchronized void setKeeper(@Nullable CacheKeeper chosen) {
        keeper = chosen;
    }

    /** That keeper. */
    public synchronized @Nullable CacheKeeper keeper() {
        return keeper;
    }

    /** Drops all that belongs to the running store. */
    public synchronized void shutDown() {
        web.clear();
        prepared.clear();
        replaceWorkers();
        hasChosenIds = false;
        storeIds = null;
        keeper = null;
        cache.keepOnDisk(null);
        cache.use(null);
        cache.reset(settings.get(Settings.CACHE_MEMORY).bytes());
        if (ownServices != null) {
            ownServices.shutDown();
            ownServices = null;
        }
    }

    /** A commit that went straight to the store. Nothing says what it changed, so nothing shared is trusted again. */
    @Override
    public void sailChanged(SailChangedEvent event) {
        if (committing.get() == null && (event.statementsAdded() || event.statementsRemoved())) {
            cache.endUnisolated(cache.beginUnisolated());
        }
    }

    WorkerPool workers() {
        return workers;
    }

    private void replaceWorkers() {
        setWorkers(new WorkerPool(settings.get(Settings.THREADS)));
    }

    /** Lets the cache use the ids of a store that is open, if it has any. */
    void chooseIds(Delegate delegate) {
        if (!hasChosenIds) {
            synchronized (this) {
                if (!hasChosenIds && delegate.offersSnapshots() && !storesInferences) {
                    storeIds = StoreIds.of(delegate.values(), Terms.FIRST_LOCAL);
                    if (keeper != null) {
                        keeper.open(storeIds);
                    }
                    cache.use(RuleSets.needsOwnIds(settings) ? null : storeIds);
                }
                hasChosenIds = true;
            }
        }
    }

    /**
     * Notes that an inferencer above writes. The store puts stated and inferred triples on disk at different times, and in
     * between a term can lose its id although no commit took its last triple.
     */
    void noteInference() {
        if (!storesInferences) {
            synchronized (this) {
                cache.use(null);
                storesInferences = true;
            }
        }
    }

    /** Runs a commit that is in the log already. */
    void commitLogged(Runnable commit) {
        committing.set(true);
        try {
            commit.run();
        } finally {
            committing.remove();
        }
    }

    synchronized @Nullable FederatedServiceResolver services() {
        return services;
    }

    synchronized FederatedServiceResolver servicesOrDefault() {
        if (services != null) {
            return services;
        } else if (ownServices == null) {
            ownServices = new SPARQLServiceResolver();
        }
        return ownServices;
    }
}

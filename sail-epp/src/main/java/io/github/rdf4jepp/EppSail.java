package io.github.rdf4jepp;

import io.github.rdf4jepp.internal.host.HostCheck;
import io.github.rdf4jepp.internal.parser.EppParserFactory;
import io.github.rdf4jepp.internal.sail.BackgroundScans;
import io.github.rdf4jepp.internal.sail.CacheKeeper;
import io.github.rdf4jepp.internal.sail.Delegate;
import io.github.rdf4jepp.internal.sail.EppConnection;
import io.github.rdf4jepp.internal.sail.SailState;
import io.github.rdf4jepp.internal.store.Scan;
import io.github.rdf4jepp.internal.store.SharedCache;
import io.github.rdf4jepp.internal.xml.ServiceResultParsers;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.jspecify.annotations.Nullable;

/**
 * A stacking SAIL that adds extended property paths and query-time reasoning to the store below it.
 *
 * <pre>{@code
 * Repository repository = new SailRepository(new EppSail(new MemoryStore()));
 * }</pre>
 *
 * <p>It stores nothing in the store's folder. Write through it, not to the store directly, while it runs. Creating one extends the
 * JVM's SPARQL parser; other repositories keep their results for standard queries.
 */
public class EppSail extends NotifyingSailWrapper {
    private final SailState state = new SailState();
    private final AtomicBoolean isPreloadDue = new AtomicBoolean();
    private @Nullable Delegate delegate;
    private volatile @Nullable BackgroundScans scans;

    /** A SAIL whose store is yet to be set. */
    public EppSail() {
        EppParserFactory.install();
        ServiceResultParsers.install();
    }

    /** A SAIL over the given store. */
    public EppSail(NotifyingSail store) {
        this();
        super.setBaseSail(store);
    }

    /** The current settings. */
    public Settings getSettings() {
        return state.settings();
    }

    /** Replaces every setting, for the queries that start from now on. */
    public synchronized void setSettings(Settings settings) {
        state.setSettings(Objects.requireNonNull(settings));
    }

    /** Changes one setting, for the queries that start from now on. */
    public synchronized <T> void set(Setting<T> setting, T value) {
        setSettings(getSettings().with(setting, value));
    }

    /** Turns reasoning on or off. It is on by default, and {@link Settings#RULES} says what it concludes. */
    public void setReasoning(boolean reasoning) {
        set(Settings.REASONING, reasoning);
    }

    /** Whether calls with {@code includeInferred} answer on the closure. */
    public boolean isReasoning() {
        return getSettings().get(Settings.REASONING);
    }

    /** The size of the shared adjacency, and how it has served. */
    public CacheStatistics getCacheStatistics() {
        SharedCache cache = state.cache();
        return new CacheStatistics(
                cache.bytes(),
                cache.entries(),
                cache.count(SharedCache.Event.HIT),
                cache.count(SharedCache.Event.MISS),
                cache.count(SharedCache.Event.BUILD),
                cache.count(SharedCache.Event.UPDATE),
                cache.count(SharedCache.Event.EVICTION));
    }

    /**
     * Builds all that the {@link Settings#CACHE_DIRECTORY cache on disk} can hold, and waits for that. Call it after a large
     * load, so that no later query has to. It does nothing if there is no such cache.
     */
    public void buildCache() {
        attach();
        CacheKeeper keeper = state.keeper();
        if (keeper != null) {
            keeper.complete();
        }
    }

    @Override
    public void setBaseSail(Sail store) {
        stopWork();
        synchronized (this) {
            detach();
            super.setBaseSail(store);
        }
    }

    @Override
    public void init() {
        WarmUp.start(getSettings(), () -> state.cache().activity() > 0);
        // The cache on disk must see the store's files before the store touches them.
        attach();
        super.init();
        if (state.keeper() != null) {
            // The first connection opens that cache, and the first query should not wait for it.
            connect().close();
        }
        preload();
    }

    @Override
    public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
        state.setServices(resolver);
        super.setFederatedServiceResolver(resolver);
    }

    @Override
    public NotifyingSailConnection getConnection() {
        return connect();
    }

    @Override
    public void shutDown() {
        try {
            stopWork();
            super.shutDown();
        } finally {
            detach();
        }
    }

    SailState state() {
        return state;
    }

    private EppConnection connect() {
        Delegate below = attach();
        preload();
        below.installHook();
        return new EppConnection(super.getConnection(), state, below);
    }

    /** Ends the scans, and saves the cache. Either may be about to connect, so this must not hold the SAIL's lock. */
    private void stopWork() {
        BackgroundScans running = scans;
        if (running != null) {
            running.stop();
        }
        CacheKeeper keeper = state.keeper();
        if (keeper != null) {
            keeper.close();
        }
    }

    /** A configuration stacks SAILs from the top down, so the stack is only known to be whole at the first use. */
    private synchronized Delegate attach() {
        if (delegate == null) {
            verifyBaseSailSet();
            HostCheck.run();
            isPreloadDue.set(true);
            delegate = new Delegate(getBaseSail());
            getBaseSail().addSailChangedListener(state);
            BackgroundScans started = new BackgroundScans(this::connect);
            scans = started;
            state.cache().onBackgroundScan(started::request);
            state.setKeeper(CacheKeeper.of(state, delegate, this::connect));
        }
        return delegate;
    }

    private void preload() {
        BackgroundScans running = scans;
        if (running != null && !getSettings().get(Settings.PRELOAD).isEmpty() && isPreloadDue.getAndSet(false)) {
            getSettings()
                    .get(Settings.PRELOAD)
                    .forEach(predicate -> running.request(new Scan(predicate, List.of(), true)));
        }
    }

    private synchronized void detach() {
        if (delegate != null) {
            getBaseSail().removeSailChangedListener(state);
            delegate = null;
            state.shutDown();
        }
    }
}

package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.host.StoreIds;
import io.github.rdf4jepp.internal.host.StoreStamp;
import io.github.rdf4jepp.internal.store.CacheSaver;
import io.github.rdf4jepp.internal.store.DiskCache;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a SAIL's cache on disk, and saves it when the store has been quiet for a while and when the SAIL shuts down. */
public final class CacheKeeper {
    /** A system property. Where {@code cacheDirectory} is not set, each store gets a folder of its own name in this one. */
    public static final String ROOT_PROPERTY = "rdf4j-epp.cacheRoot";

    private static final Logger LOG = LoggerFactory.getLogger(CacheKeeper.class);

    private final SailState state;
    private final Supplier<EppConnection> connections;
    private final Path directory;
    private final Path store;
    private final StoreStamp closed;

    /** Held while it saves. */
    private final Object saving = new Object();

    private final Supervision quietSaves = new Supervision();

    private @Nullable ScheduledExecutorService timer;
    private boolean isStopped;
    private long timeOfLastTick = -1;
    private long savedActivity = -1;
    private long savedTime = -1;

    private CacheKeeper(SailState state, Supplier<EppConnection> connections, Path directory, Path store)
            throws IOException {
        this.state = state;
        this.connections = connections;
        this.directory = directory;
        this.store = store;
        this.closed = StoreStamp.of(store);
    }

    /** The keeper for a store that is about to be opened, or null if it is to have no cache on disk. */
    public static @Nullable CacheKeeper of(SailState state, Delegate delegate, Supplier<EppConnection> connections) {
        Path store = delegate.folder();
        String chosen = state.settings().get(Settings.CACHE_DIRECTORY);
        String root = System.getProperty(ROOT_PROPERTY, "");
        if (state.settings().get(Settings.CACHE_DISK).bytes() == 0
                || (chosen.isEmpty() && (root.isEmpty() || store == null))) {
            return null;
        } else if (store == null) {
            LOG.info("Only a NativeStore or an LmdbStore can have a cache on disk, so {} is not used", chosen);
            return null;
        }
        Path directory = chosen.isEmpty() ? Path.of(root, String.valueOf(store.getFileName())) : Path.of(chosen);
        try {
            return new CacheKeeper(state, connections, directory.toAbsolutePath(), store);
        } catch (IOException e) {
            LOG.warn("Cannot look at the files in {}, so there is no cache on disk: {}", store, e.toString());
            return null;
        }
    }

    /** Gives the cache its folder. The store has just been opened. */
    synchronized void open(@Nullable StoreIds ids) {
        if (ids == null) {
            LOG.info("The store does not show its ids, so {} is not used", directory);
            return;
        }
        try {
            state.cache.keepOnDisk(new DiskCache(
                    directory,
                    state.settings().get(Settings.CACHE_DISK).bytes(),
                    store,
                    closed,
                    ids,
                    state.cache.log()));
        } catch (IOException | DirectoryIteratorException e) {
            LOG.warn("Cannot use the cache in {}, which only costs time: {}", directory, e.toString());
            return;
        }
        timer = Executors.newSingleThreadScheduledExecutor(work -> {
            Thread thread = new Thread(work, "rdf4j-epp-cache");
            thread.setDaemon(true);
            return thread;
        });
        long period = Caching.QUIET_BEFORE_SAVING.toMillis();
        timer.scheduleWithFixedDelay(this::tick, period, period, TimeUnit.MILLISECONDS);
    }

    /** Builds all that the cache can hold, and saves it. */
    public void complete() {
        synchronized (saving) {
            save(true);
        }
    }

    /** Saves for the last time. The store is still open. A shutdown that is out of time stops this through its supervision. */
    public void close() {
        synchronized (this) {
            if (timer == null) {
                return;
            }
            // An interrupt would close the files of a NativeStore.
            timer.shutdown();
        }
        Supervision shutdown = Supervision.current();
        if (shutdown != null) {
            shutdown.include(quietSaves);
        }
        synchronized (saving) {
            saveQuietly();
            isStopped = true;
        }
    }

    private void tick() {
        synchronized (saving) {
            long time = state.cache.log().now();
            if (time == timeOfLastTick && (time != savedTime || state.cache.activity() != savedActivity)) {
                saveQuietly();
            }
            timeOfLastTick = time;
        }
    }

    private void saveQuietly() {
        try {
            quietSaves.during(Executors.callable(() -> save(false)));
        } catch (Exception | OutOfMemoryError e) {
            LOG.warn("Cannot save the cache in {}, which only costs time: {}", directory, e.toString());
        }
    }

    private void save(boolean completes) {
        long since = state.cache.log().now();
        if (isStopped) {
            return;
        }
        try (EppConnection connection = connections.get()) {
            boolean isSaved = state.cache.log().isQuiet()
                    && connection.save(false, CacheSaver::saveScans)
                    && connection.save(true, saver -> {
                        saver.saveScans();
                        if (completes) {
                            saver.complete();
                        }
                        saver.finish(since);
                    });
            if (isSaved) {
                savedActivity = state.cache.activity();
                savedTime = since;
            }
        }
    }
}

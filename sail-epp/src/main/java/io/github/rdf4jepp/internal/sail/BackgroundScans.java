package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.store.Scan;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes adjacency on a thread of its own, where no time limit cuts it off: for the setting {@code preload}, and for
 * the scans of queries that were stopped. The thread lives only while there is work.
 */
public final class BackgroundScans {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundScans.class);
    private static final int MOST_WAITING = 1024;

    private final Supplier<EppConnection> connections;
    private final Set<Scan> waiting = new LinkedHashSet<>();
    private @Nullable Thread worker;
    private @Nullable Guard running;
    private boolean isStopped;

    /** Each scan gets a connection of its own. */
    public BackgroundScans(Supplier<EppConnection> connections) {
        this.connections = connections;
    }

    /** Adds a scan, unless it is waiting already. */
    public synchronized void request(Scan scan) {
        if (isStopped || waiting.size() == MOST_WAITING) {
            return;
        }
        waiting.add(scan);
        if (worker == null) {
            worker = new Thread(this::work, "rdf4j-epp-scans");
            worker.setDaemon(true);
            worker.start();
        }
    }

    /** Ends the scan that is running, and waits until it has left the store. No other begins. */
    public void stop() {
        Thread thread;
        synchronized (this) {
            isStopped = true;
            waiting.clear();
            thread = worker;
            // An interrupt would close the files of a NativeStore.
            if (running != null) {
                running.cancel();
            }
        }
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        for (Scan scan = next(); scan != null; scan = next()) {
            try (EppConnection connection = connections.get()) {
                connection.scan(scan, this::begun);
            } catch (QueryInterruptedException stopped) {
                LOG.debug("The scan of {} was stopped", scan.name());
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.warn("The scan of {} failed; queries will use the store's indexes", scan.name(), e);
            }
        }
    }

    private synchronized void begun(Guard guard) {
        running = guard;
        if (isStopped) {
            guard.cancel();
        }
    }

    private synchronized @Nullable Scan next() {
        running = null;
        Scan first = waiting.stream().findFirst().orElse(null);
        waiting.remove(first);
        worker = first == null ? null : worker;
        return first;
    }
}

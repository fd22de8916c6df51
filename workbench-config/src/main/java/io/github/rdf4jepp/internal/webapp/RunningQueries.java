package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.Supervision;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the Server is working on: its queries and updates, and the connections that they and transactions hold. */
final class RunningQueries {
    private static final Logger LOG = LoggerFactory.getLogger(RunningQueries.class);
    private static final String SHUTTING_DOWN = "The query was stopped, because the server is shutting down.";
    private static final Duration PATIENCE = Duration.ofMillis(1500);
    private static final Duration TIME_FOR_CACHES = Duration.ofMillis(3500);
    private static final Duration PAUSE = Duration.ofMillis(10);

    final Metrics metrics;

    private final Map<String, RunningQuery> running = new ConcurrentHashMap<>();
    private final Set<RepositoryConnection> connections = ConcurrentHashMap.newKeySet();
    private final double slowSeconds;
    private volatile boolean isShuttingDown;

    /** Whatever takes {@code slowSeconds} is logged, unless that is 0. */
    RunningQueries(double slowSeconds, Metrics metrics) {
        this.metrics = metrics;
        this.slowSeconds = slowSeconds;
    }

    RunningQuery begin(RunningQuery.Client client, String text) {
        // Not a counter: an id from before a restart must not stop another query.
        RunningQuery query =
                new RunningQuery(UUID.randomUUID().toString(), client, text, System.nanoTime(), new Supervision());
        running.put(query.id(), query);
        if (isShuttingDown) {
            query.supervision().stop(SHUTTING_DOWN);
        }
        return query;
    }

    /** Only the first outcome of a query counts. */
    void end(RunningQuery query, RunningQuery.Outcome outcome) {
        if (running.remove(query.id()) != null) {
            metrics.count(outcome, query.seconds());
            if (slowSeconds > 0 && query.seconds() >= slowSeconds) {
                LOG.warn(
                        "Slow query: {}",
                        query.toJson()
                                .put("outcome", outcome.label())
                                .without("bytes")
                                .toString());
            }
            query.supervision().end();
        }
    }

    /** The oldest first. */
    List<RunningQuery> list() {
        return running.values().stream()
                .sorted(Comparator.comparingLong(RunningQuery::began))
                .toList();
    }

    Optional<RunningQuery> find(String id) {
        return Optional.ofNullable(running.get(id));
    }

    void opened(RepositoryConnection connection) {
        connections.add(connection);
    }

    void closed(RepositoryConnection connection) {
        connections.remove(connection);
    }

    boolean isShuttingDown() {
        return isShuttingDown;
    }

    /**
     * Stops all queries and rolls back open transactions, for which each SAIL would otherwise wait 20 seconds. Then it has
     * the stores closed, and cuts the saving of their caches short if that takes too long.
     */
    void shutDown(Callable<?> closeStores) {
        Supervision closing = new Supervision();
        CompletableFuture.delayedExecutor(TIME_FOR_CACHES.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> closing.stop("the server is shutting down"));
        endWork();
        try {
            closing.during(closeStores);
        } catch (Exception e) {
            LOG.warn("Could not close the repositories", e);
        }
    }

    private void endWork() {
        isShuttingDown = true;
        running.values().forEach(query -> query.supervision().stop(SHUTTING_DOWN));
        TimeLimit limit = new TimeLimit(System.nanoTime() + PATIENCE.toNanos());
        while (!connections.isEmpty() && !limit.hasPassed()) {
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        for (RepositoryConnection connection : connections) {
            try {
                connection.close();
            } catch (RuntimeException e) {
                LOG.warn("Could not close a connection", e);
            }
        }
    }
}

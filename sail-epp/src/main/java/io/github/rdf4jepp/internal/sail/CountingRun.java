package io.github.rdf4jepp.internal.sail;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;

/** Reads a query's rows only so that {@code explain} can count them. */
final class CountingRun {
    private CountingRun() {}

    /** Reads and closes the rows, and tells whether the time ran out first. */
    static boolean timesOut(CloseableIteration<?> rows, int seconds) {
        AtomicBoolean late = new AtomicBoolean();
        CompletableFuture<Boolean> finished =
                new CompletableFuture<Boolean>().completeOnTimeout(false, seconds, TimeUnit.SECONDS);
        CompletableFuture<Void> stopped = finished.thenAccept(inTime -> {
            if (!inTime) {
                late.set(true);
                rows.close();
            }
        });
        try (rows) {
            while (rows.hasNext()) {
                rows.next();
            }
        } catch (QueryInterruptedException e) {
            if (!late.get()) {
                throw e;
            }
        } finally {
            finished.complete(true);
            stopped.join();
        }
        return late.get();
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Runs a command's work on another thread, so that the command can end even if the work does not. RDF4J looks at its
 * time limit between rows, and one call of {@code REGEX} can take for ever.
 */
final class Watchdog {
    private static final int GRACE_SECONDS = 2;

    private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();

    /** The failure of a query that ran out of time. */
    static CommandFailure timedOut(int seconds) {
        return new CommandFailure("stopped after " + seconds + " s, the limit set by --timeout");
    }

    /** Waits for the work, and throws what it throws. */
    void run(Work work) throws IOException {
        Thread worker = new Thread(
                () -> {
                    try {
                        work.run();
                        outcome.complete(true);
                    } catch (Throwable failure) {
                        outcome.completeExceptionally(failure);
                    }
                },
                "epp-query");
        worker.setDaemon(true);
        worker.start();
        try {
            outcome.join();
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw new IOException(wrapper.getCause());
        }
    }

    /** Abandons the work shortly after the limit, unless the alarm is cancelled first. Zero sets no limit. */
    Future<?> alarm(int seconds) {
        return seconds == 0
                ? new CompletableFuture<>()
                : CompletableFuture.runAsync(
                        () -> outcome.completeExceptionally(timedOut(seconds)),
                        CompletableFuture.delayedExecutor((long) seconds + GRACE_SECONDS, TimeUnit.SECONDS));
    }

    interface Work {
        void run() throws IOException;
    }
}

package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** The requests of one query. Each is made at most once, in the background, within the limits on time and bytes. */
final class Requests {
    private final Guard guard;
    private final ResponseCache cache;
    private final long cacheBytes;
    private final int requestSeconds;
    private final Allowance bytes;
    private final Transport transport;
    private final HostQueues queues;
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Requests::thread);
    private final Map<ResponseCache.Key, CompletableFuture<Response>> responses = new HashMap<>();
    private @Nullable QueryEvaluationException stopped;

    /** Starts the query's clock. */
    Requests(Settings settings, ResponseCache cache) {
        this.cache = cache;
        guard = Guard.allowing(settings.get(Settings.WEB_ALLOW));
        cacheBytes = settings.get(Settings.WEB_CACHE_MEMORY).bytes();
        cache.shrinkTo(cacheBytes);
        requestSeconds = settings.get(Settings.WEB_REQUEST_SECONDS);
        ByteSize maxBytes = settings.get(Settings.WEB_MAX_BYTES);
        bytes = new Allowance(Settings.WEB_MAX_BYTES, maxBytes.bytes(), maxBytes + " bytes");
        transport = new Transport(guard);
        queues = new HostQueues(
                settings.get(Settings.WEB_HOST_CONNECTIONS), Transport.MAX_CONNECTIONS, Requests::thread);
        timer.setRemoveOnCancelPolicy(true);
        int maxSeconds = settings.get(Settings.WEB_MAX_SECONDS);
        // This also frees the threads and sockets of a result that nobody closes.
        timer.schedule(
                () -> stop(Allowance.reached(Settings.WEB_MAX_SECONDS, maxSeconds + " s")),
                maxSeconds,
                TimeUnit.SECONDS);
    }

    synchronized CompletableFuture<Response> get(Url url, Wanted wanted) {
        ResponseCache.Key key = new ResponseCache.Key(url, wanted, guard);
        CompletableFuture<Response> known = responses.get(key);
        if (known != null) {
            return known;
        }
        if (stopped != null) {
            return CompletableFuture.failedFuture(stopped);
        }
        Optional<String> refusal = guard.refusal(url);
        if (refusal.isPresent()) {
            return CompletableFuture.failedFuture(new LookUpException(url, refusal.get()));
        }
        CompletableFuture<Response> response = new CompletableFuture<>();
        responses.put(key, response);
        queues.submit(url.host(), () -> answer(key, response));
        return response;
    }

    /** Fails every open and later request for the reason, and frees the threads and sockets. */
    void stop(QueryEvaluationException reason) {
        List<CompletableFuture<Response>> all;
        synchronized (this) {
            if (stopped != null) {
                return;
            }
            stopped = reason;
            all = List.copyOf(responses.values());
        }
        // First, so that no waiter takes the broken connection for a document that may be skipped.
        all.forEach(response -> response.completeExceptionally(reason));
        queues.close();
        transport.close();
        timer.shutdownNow();
    }

    private void answer(ResponseCache.Key key, CompletableFuture<Response> response) {
        try {
            Exchange exchange = new Exchange(key.url(), key.wanted(), bytes);
            ResponseCache.Entry cached = cache.get(key);
            if (cached != null && cached.freshness().isFreshAt(Instant.now())) {
                response.complete(exchange.reuse(cached.response()));
                return;
            }
            Future<?> alarm =
                    timer.schedule(() -> timeOut(key.url(), exchange, response), requestSeconds, TimeUnit.SECONDS);
            try {
                response.complete(store(key, exchange.run(transport, cached)));
            } finally {
                alarm.cancel(false);
            }
        } catch (LookUpException | RejectedExecutionException | Error e) {
            response.completeExceptionally(e);
        } catch (QueryEvaluationException limitReached) {
            stop(limitReached);
        } catch (RuntimeException e) {
            response.completeExceptionally(new LookUpException(key.url(), e.toString(), e));
        }
    }

    /** One alarm for the whole request, since a socket's own time-out never fires on a server that drips bytes. */
    private void timeOut(Url url, Exchange exchange, CompletableFuture<Response> response) {
        response.completeExceptionally(new LookUpException(
                url, "timed out after " + requestSeconds + " s (" + Settings.WEB_REQUEST_SECONDS + ")"));
        exchange.abort();
    }

    private Response store(ResponseCache.Key key, ResponseCache.Entry entry) {
        if (entry.freshness().isWorthStoringAt(Instant.now())) {
            cache.put(key, entry, cacheBytes);
        } else {
            cache.remove(key);
        }
        return entry.response();
    }

    private static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "rdf4j-epp-web");
        thread.setDaemon(true);
        return thread;
    }
}

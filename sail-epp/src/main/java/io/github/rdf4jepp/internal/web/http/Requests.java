package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.HostPauses;
import io.github.rdf4jepp.internal.http.HttpTransport;
import io.github.rdf4jepp.internal.http.UserAgent;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** The requests of one query. Each is made at most once, in the background, within the limits on time and bytes. */
final class Requests {
    private static final int MAX_CONNECTIONS = 64;

    private final AllowList allowList;
    private final ResponseCache cache;
    private final long cacheBytes;
    private final int requestSeconds;
    private final Allowance bytes;
    private final UserAgent agent;
    private final HostPauses pauses;

    /** The hosts that stayed busy after a wait. This query waits for them no more. */
    private final Set<String> stillBusy = ConcurrentHashMap.newKeySet();

    private final HttpTransport transport;
    private final HostQueues queues;
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Requests::thread);
    private final Map<ResponseCache.CacheKey, CompletableFuture<Response>> responses = new HashMap<>();
    private @Nullable QueryEvaluationException stopped;

    /** Starts the query's clock. */
    Requests(Settings settings, WebHistory history) {
        cache = history.responses;
        pauses = history.pauses;
        agent = new UserAgent(settings.get(Settings.CONTACT));
        allowList = AllowList.allowing(settings.get(Settings.WEB_ALLOW));
        cacheBytes = settings.get(Settings.WEB_CACHE_MEMORY).bytes();
        cache.shrinkTo(cacheBytes);
        requestSeconds = settings.get(Settings.WEB_REQUEST_SECONDS);
        ByteSize maxBytes = settings.get(Settings.WEB_MAX_BYTES);
        bytes = new Allowance(Settings.WEB_MAX_BYTES, maxBytes.bytes(), maxBytes + " bytes");
        transport = HttpTransport.checking(allowList, MAX_CONNECTIONS);
        queues = new HostQueues(settings.get(Settings.WEB_HOST_CONNECTIONS), MAX_CONNECTIONS, Requests::thread);
        timer.setRemoveOnCancelPolicy(true);
        int maxSeconds = settings.get(Settings.WEB_MAX_SECONDS);
        // This also frees the threads and sockets of a result that nobody closes.
        timer.schedule(
                () -> stop(Allowance.reached(Settings.WEB_MAX_SECONDS, maxSeconds + " s")),
                maxSeconds,
                TimeUnit.SECONDS);
    }

    /** The response, from the cache or else from a request after which the host is left for the gap. */
    synchronized CompletableFuture<Response> get(Url url, Wanted wanted, Duration gap) {
        ResponseCache.CacheKey key = new ResponseCache.CacheKey(url, wanted, allowList);
        CompletableFuture<Response> known = responses.get(key);
        if (known != null) {
            return known;
        }
        if (stopped != null) {
            return CompletableFuture.failedFuture(stopped);
        }
        Optional<String> refusal = allowList.refusal(url);
        if (refusal.isPresent()) {
            return CompletableFuture.failedFuture(new LookUpException(url, refusal.get()));
        }
        CompletableFuture<Response> response = new CompletableFuture<>();
        responses.put(key, response);
        queues.submit(url.host(), () -> answer(key, gap, response));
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

    private void answer(ResponseCache.CacheKey key, Duration gap, CompletableFuture<Response> response) {
        try {
            ResponseCache.CachedResponse cached = cache.get(key);
            response.complete(
                    cached != null && cached.freshness().isFreshAt(Instant.now())
                            ? Exchange.reuse(cached.response(), bytes)
                            : store(key, request(key, gap, cached, response)));
        } catch (LookUpException | RejectedExecutionException | Error e) {
            response.completeExceptionally(e);
        } catch (QueryEvaluationException limitReached) {
            stop(limitReached);
        } catch (RuntimeException e) {
            response.completeExceptionally(new LookUpException(key.url(), e.toString(), e));
        }
    }

    /** A busy host that says when to come back is asked once more. */
    private ResponseCache.CachedResponse request(
            ResponseCache.CacheKey key,
            Duration gap,
            ResponseCache.@Nullable CachedResponse stale,
            CompletableFuture<Response> response) {
        for (boolean again = false; ; again = true) {
            awaitTurn(key.url(), gap);
            Exchange exchange = new Exchange(key.url(), key.wanted(), agent, bytes);
            Future<?> alarm =
                    timer.schedule(() -> timeOut(key.url(), exchange, response), requestSeconds, TimeUnit.SECONDS);
            try {
                return exchange.run(transport, pauses, stale);
            } catch (LookUpException e) {
                if (!exchange.wasInvitedBack() || response.isDone()) {
                    throw e;
                } else if (again) {
                    stillBusy.add(key.url().origin());
                    throw e;
                }
            } finally {
                alarm.cancel(false);
            }
        }
    }

    private void awaitTurn(Url url, Duration gap) {
        for (Duration wait = pauses.takeTurn(url.origin(), gap);
                !wait.isZero();
                wait = pauses.takeTurn(url.origin(), gap)) {
            String asks = "the host asks to be left for " + HostPauses.seconds(wait) + " s";
            if (HostPauses.seconds(wait) > requestSeconds) {
                throw new LookUpException(
                        url, asks + ", which is more than " + Settings.WEB_REQUEST_SECONDS + " allows");
            } else if (stillBusy.contains(url.origin())) {
                throw new LookUpException(url, asks + ", and was still busy after the last wait");
            }
            try {
                TimeUnit.NANOSECONDS.sleep(wait.toNanos());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new LookUpException(url, "the query was stopped", e);
            }
        }
    }

    /** One alarm for the whole request, since a socket's own time-out never fires on a server that drips bytes. */
    private void timeOut(Url url, Exchange exchange, CompletableFuture<Response> response) {
        response.completeExceptionally(new LookUpException(
                url, "timed out after " + requestSeconds + " s (" + Settings.WEB_REQUEST_SECONDS + ")"));
        exchange.abort();
    }

    private Response store(ResponseCache.CacheKey key, ResponseCache.CachedResponse entry) {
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

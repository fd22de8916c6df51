package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.settings.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;

/** The look-ups of one query: from an IRI, through its redirects, to a response. */
public final class Dereferencer implements AutoCloseable {
    private static final int POLL_MILLISECONDS = 50;

    private final Requests requests;
    private final Allowance documents;
    private final int maxRedirects;
    private final boolean obeysRobots;
    private final Map<Url, CompletableFuture<Robots>> robots = new ConcurrentHashMap<>();
    private final Map<Sought, CompletableFuture<Fetched>> lookUps = new ConcurrentHashMap<>();

    /** Starts the query's clock. */
    public Dereferencer(Settings settings, WebHistory history) {
        int maxDocuments = settings.get(Settings.WEB_MAX_DOCUMENTS);
        documents = new Allowance(Settings.WEB_MAX_DOCUMENTS, maxDocuments, maxDocuments + " documents");
        maxRedirects = settings.get(Settings.WEB_MAX_REDIRECTS);
        obeysRobots = settings.get(Settings.WEB_ROBOTS);
        requests = new Requests(settings, history);
    }

    /** Starts a look-up that is likely to be needed. Whatever goes wrong is reported only if it is. */
    public void prefetch(String iri, Wanted wanted) {
        if (!documents.isSpent()) {
            start(iri, wanted);
        }
    }

    /**
     * Looks an IRI up and waits for the outcome.
     *
     * @param checkCancelled called often while waiting; it ends the wait by throwing
     * @return empty if the IRI is no http or https address
     * @throws LookUpException if this look-up fails
     * @throws QueryEvaluationException if the query has reached a limit or is closed
     */
    public Optional<Fetched> fetch(String iri, Wanted wanted, Runnable checkCancelled) {
        return start(iri, wanted).map(outcome -> await(outcome, checkCancelled));
    }

    /** Ends every request at once. Any thread may call it. */
    @Override
    public void close() {
        requests.stop(
                new QueryInterruptedException("the query was stopped: it took too long, or its result was closed"));
    }

    private Optional<CompletableFuture<Fetched>> start(String iri, Wanted wanted) {
        String address = Url.withoutFragment(iri);
        Sought sought = new Sought(address, wanted);
        return Optional.ofNullable(lookUps.get(sought))
                .or(() -> Url.of(address)
                        .map(url -> lookUps.computeIfAbsent(sought, absent -> {
                            documents.spend(1);
                            return follow(sought, address, url, 0);
                        })));
    }

    private CompletableFuture<Fetched> follow(Sought sought, String address, Url url, int redirects) {
        return request(url, sought.wanted()).thenCompose(response -> {
            if (!(response instanceof Response.Redirect redirect)) {
                return CompletableFuture.completedFuture(new Fetched(address, url, response));
            }
            if (redirects == maxRedirects) {
                throw new LookUpException(
                        sought.address(),
                        "it takes more than " + maxRedirects + " redirects (" + Settings.WEB_MAX_REDIRECTS + ")");
            }
            String next = resolve(address, redirect.location());
            Url nextUrl = Url.of(next)
                    .orElseThrow(() ->
                            new LookUpException(url, "it redirects to <" + next + ">, which is not http or https"));
            return follow(sought, next, nextUrl, redirects + 1);
        });
    }

    private CompletableFuture<Response> request(Url url, Wanted wanted) {
        if (!obeysRobots || wanted.equals(Robots.FILE)) {
            return requests.get(url, wanted, Duration.ZERO);
        }
        return robots.computeIfAbsent(Robots.fileFor(url), this::readRobots)
                .handle((rules, failure) -> {
                    if (failure != null) {
                        throw unreadRobots(url, failure);
                    }
                    rules.requireAllowed(url);
                    return rules.gap();
                })
                .thenCompose(gap -> requests.get(url, wanted, gap));
    }

    private CompletableFuture<Robots> readRobots(Url file) {
        return follow(new Sought(file.toString(), Robots.FILE), file.toString(), file, 0)
                .thenApply(fetched -> new Robots(file, fetched.response()));
    }

    private static RuntimeException unreadRobots(Url url, Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof LookUpException
                ? new LookUpException(
                        url, "the site's rules are unknown (" + Settings.WEB_ROBOTS + "): " + cause.getMessage(), cause)
                : new CompletionException(cause);
    }

    /** The address that a header of the response from the base refers to. */
    public static String resolve(String base, String reference) {
        try {
            return Url.withoutFragment(ParsedIRI.create(base).resolve(reference));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new LookUpException(base, "it refers to the malformed address " + reference, e);
        }
    }

    private static Fetched await(CompletableFuture<Fetched> outcome, Runnable checkCancelled) {
        while (true) {
            try {
                return outcome.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWaiting) {
                checkCancelled.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new QueryInterruptedException("the query was interrupted", e);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof QueryEvaluationException failure
                        ? failure
                        : new QueryEvaluationException(e.getCause());
            }
        }
    }

    /**
     * Where a look-up ended.
     *
     * @param base the last address, spelled as the IRI or the redirect had it, to resolve relative IRIs against
     * @param response never a redirect
     */
    public record Fetched(String base, Url url, Response response) {}

    private record Sought(String address, Wanted wanted) {}
}

package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.http.ChallengeLogin;
import io.github.rdf4jepp.internal.http.Excerpts;
import io.github.rdf4jepp.internal.http.HostPauses;
import io.github.rdf4jepp.internal.http.HttpCall;
import io.github.rdf4jepp.internal.http.HttpFields;
import io.github.rdf4jepp.internal.http.HttpReply;
import io.github.rdf4jepp.internal.http.UserAgent;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One query's requests, by the SPARQL protocol. Each has a time limit, and ends when the query is stopped. */
public final class Client {
    private static final Logger LOG = LoggerFactory.getLogger(Client.class);
    private static final int CHECK_MILLIS = 50;
    private static final int FIRST_PAUSE_MILLIS = 500;

    /** A longer request is a POST, which caches on the way do not keep. */
    private static final int LONGEST_URL = 4000;

    private static final String GRAPH_PROBE = "SELECT ?s { GRAPH <urn:rdf4j-epp:nothing> { ?s ?p ?o } } LIMIT 1";
    private static final String PLAIN_PROBE = "SELECT ?s { ?s <urn:rdf4j-epp:nothing> ?o } LIMIT 1";

    private final Endpoint endpoint;
    private final Credentials credentials;
    private final UserAgent agent;
    private final Guard guard;
    private final int seconds;
    private final int retries;

    /** Null while the credentials go with each request unasked. */
    private @Nullable ChallengeLogin login;

    /** A client whose answers the guard must have room for. */
    public Client(Endpoint endpoint, Credentials credentials, Settings settings, Guard guard) {
        this.endpoint = endpoint;
        this.credentials = credentials;
        this.agent = new UserAgent(settings.get(Settings.CONTACT));
        this.guard = guard;
        this.seconds = settings.get(EndpointSettings.REQUEST_SECONDS);
        this.retries = settings.get(EndpointSettings.RETRIES);
    }

    /** The endpoint that this asks. */
    public Endpoint endpoint() {
        return endpoint;
    }

    /** Runs a {@code SELECT} query. */
    public EndpointAnswer select(String query) {
        return answer(query, false);
    }

    /** Runs an {@code ASK} query. */
    public EndpointAnswer ask(String query) {
        return answer(query, true);
    }

    /**
     * Finds out whether the endpoint is a store of triples alone, which takes {@code GRAPH} for a mistake. Running out
     * of time on one query that has it shows no such thing.
     */
    public boolean findsNoNamedGraphs() {
        try {
            count(GRAPH_PROBE);
        } catch (EndpointException refusal) {
            if (refusal.status == 400 || refusal.status == 501) {
                count(PLAIN_PROBE);
                endpoint.noteNoNamedGraphs();
            }
        }
        return endpoint.lacksNamedGraphs();
    }

    private EndpointAnswer answer(String query, boolean isAsk) {
        ResultRows rows = ResultRows.kept(guard, endpoint, isAsk);
        boolean capped = sendWithRetries(query, rows) || endpoint.mayHaveCapped(rows.count(), this::count);
        return new EndpointAnswer(rows.list(), capped, rows.bytes());
    }

    /** The rows of a probe are not kept, so they take none of the query's memory. */
    private int count(String probe) {
        ResultRows rows = ResultRows.counted(guard, endpoint);
        sendWithRetries(probe, rows);
        return rows.count();
    }

    /** Tells whether the endpoint announced a cap. */
    private boolean sendWithRetries(String query, ResultRows rows) {
        String state = "is busy";
        for (int tries = 1; ; ) {
            awaitTurn(state);
            ReplyHead head = send(query, rows);
            if (head.status == 401) {
                // Virtuoso names its own scheme only to a request that has no credentials.
                login = credentials.challengeLogin(URI.create(endpoint.address.url()));
            } else if (!head.busy) {
                return head.fields.first("X-SPARQL-MaxRows").isPresent();
            } else {
                state = "is busy (status " + head.status + ")";
                Duration doubled = Duration.ofMillis(
                        Math.min(seconds * 1000L, (long) FIRST_PAUSE_MILLIS << Math.min(tries - 1, 20)));
                endpoint.pauses.pause(
                        endpoint.address.name(), head.fields.retryAfter().orElse(doubled));
                if (tries > retries) {
                    throw failure(state + ", and stayed so for " + tries + (tries == 1 ? " try" : " tries"), null);
                }
                tries++;
            }
        }
    }

    private void awaitTurn(String state) {
        while (true) {
            guard.check();
            Duration wait = endpoint.pauses.takeTurn(endpoint.address.name(), Duration.ZERO);
            if (wait.isZero()) {
                return;
            } else if (HostPauses.seconds(wait) > seconds) {
                throw failure(
                        state + " and asks to be left for " + HostPauses.seconds(wait) + " s, which is more than "
                                + EndpointSettings.REQUEST_SECONDS + " allows",
                        null);
            }
            LockSupport.parkNanos(Math.min(wait.toNanos(), TimeUnit.MILLISECONDS.toNanos(CHECK_MILLIS)));
        }
    }

    /** Reads the rows, unless the endpoint is busy or should be left to make its challenge. */
    private ReplyHead send(String query, ResultRows rows) {
        LOG.debug("Asking {}:\n{}", endpoint.address, query);
        HttpCall call = call(query);
        Thread caller = Thread.currentThread();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        Future<?> alarm = endpoint.alarms.scheduleWithFixedDelay(
                () -> {
                    if (guard.mustStop() || caller.isInterrupted() || System.nanoTime() - deadline > 0) {
                        call.abort();
                    }
                },
                CHECK_MILLIS,
                CHECK_MILLIS,
                TimeUnit.MILLISECONDS);
        boolean answering = false;
        try (HttpReply reply = call.send(endpoint.transport)) {
            answering = true;
            endpoint.noteHeaders(reply.fields());
            boolean challenged = reply.status() == 401 && credentials.user() != null && login == null;
            if (!reply.isBusy() && !challenged) {
                requireSuccess(reply);
                read(reply, rows);
            }
            return new ReplyHead(reply.status(), reply.isBusy(), reply.fields());
        } catch (IOException e) {
            guard.check();
            if (System.nanoTime() - deadline > 0) {
                throw failure(
                        (answering ? "did not finish its answer" : "did not answer") + " within " + seconds
                                + " s, the limit set by " + EndpointSettings.REQUEST_SECONDS,
                        null);
            }
            String reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
            String shown = excerpts().of(reason);
            // A cause is printed as it is, so one that quotes a secret is left out.
            throw failure(
                    (answering ? "broke off its answer: " : "cannot be reached: ") + shown,
                    shown.equals(reason) ? e : null);
        } finally {
            alarm.cancel(false);
        }
    }

    private HttpCall call(String query) {
        String url = endpoint.address.url();
        String form = "query=" + URLEncoder.encode(query, UTF_8);
        HttpCall call = url.length() + form.length() < LONGEST_URL
                ? HttpCall.get(URI.create(url + (url.contains("?") ? "&" : "?") + form), agent)
                : HttpCall.post(URI.create(url), form, agent);
        if (login != null) {
            call.answering(login);
        } else {
            credentials.authorization().ifPresent(value -> call.header("Authorization", value));
        }
        return call.header("Accept", ResultBody.ACCEPT);
    }

    private void requireSuccess(HttpReply reply) {
        int status = reply.status();
        if (status == 206 || reply.fields().first("X-SQL-State").isPresent()) {
            throw failure("ran out of time and sent only a part of its answer", null);
        } else if (status == 401 || status == 403) {
            String said = excerpts().afterColon(reply.startOfBody());
            throw failure(
                    "refused access (status " + status + "); check the credentials"
                            + (said.isEmpty() ? "" : ". It says" + said),
                    null);
        } else if (status / 100 == 3) {
            String location =
                    HttpFields.reference(reply.fields().first("Location").orElse(""));
            throw failure(
                    "redirects to " + excerpts().of(location.replaceFirst("\\?.*", ""))
                            + "; if you trust that address, use it",
                    null);
        } else if (status != 200 && status != 203) {
            throw new EndpointException(
                    endpoint.address,
                    "answered with status " + status + excerpts().afterColon(reply.startOfBody()),
                    status,
                    null);
        }
    }

    private void read(HttpReply reply, ResultRows rows) throws IOException {
        String type = reply.fields().mediaType().name();
        if (!ResultBody.isReadable(type)) {
            throw failure(
                    "answered with '" + excerpts().of(type) + "' and not with SPARQL results in JSON or XML"
                            + excerpts().afterColon(reply.startOfBody()),
                    null);
        }
        ResultBody body = new ResultBody(reply.body());
        try {
            body.read(type, rows);
        } catch (NotAResult e) {
            Excerpts excerpts = excerpts();
            String start = excerpts.afterColon(body.start());
            throw failure(
                    "broke off its answer, or sent one that is no SPARQL result ("
                            + excerpts.of(String.valueOf(e.getMessage())) + "). "
                            + (start.isEmpty() ? "It is empty" : "It begins" + start),
                    null);
        }
    }

    private Excerpts excerpts() {
        return new Excerpts(Stream.concat(credentials.secrets().stream(), endpoint.address.secrets().stream())
                .toList());
    }

    private EndpointException failure(String problem, @Nullable Exception cause) {
        return new EndpointException(endpoint.address, problem, 0, cause);
    }

    private record ReplyHead(int status, boolean busy, HttpFields fields) {}
}

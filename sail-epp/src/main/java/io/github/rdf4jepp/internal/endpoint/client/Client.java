package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.client.utils.DateUtils;
import org.eclipse.rdf4j.http.client.SPARQLProtocolSession;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.resultio.QueryResultParseException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One query's requests, through RDF4J's protocol client. Each has a time limit, and ends when the query is stopped. */
public final class Client extends SPARQLProtocolSession {
    private static final Logger LOG = LoggerFactory.getLogger(Client.class);
    private static final int CHECK_MILLIS = 50;
    private static final int FIRST_PAUSE_MILLIS = 500;
    private static final int LONGEST_COMPLAINT = 400;

    private final Endpoint endpoint;
    private final Guard guard;
    private final int seconds;
    private final int retries;

    /** True while the password goes with each request unasked, as HTTP Basic. */
    private boolean offersBasic;

    /** A client whose answers the guard must have room for. */
    public Client(Endpoint endpoint, Credentials credentials, Settings settings, Guard guard) {
        super(endpoint.http, endpoint.alarms);
        this.endpoint = endpoint;
        this.guard = guard;
        this.seconds = settings.get(EndpointSettings.REQUEST_SECONDS);
        this.retries = settings.get(EndpointSettings.RETRIES);
        setQueryURL(endpoint.address.url());
        if (credentials.user() != null) {
            setUsernameAndPassword(credentials.user(), credentials.secret());
            offersBasic = true;
        } else if (credentials.secret() != null) {
            setAdditionalHttpHeaders(Map.of("Authorization", "Bearer " + credentials.secret()));
        }
    }

    /** The endpoint that this asks. */
    public Endpoint endpoint() {
        return endpoint;
    }

    /** Runs a {@code SELECT} or {@code ASK} query. */
    public Answer ask(String query) {
        Answer answer = sendWithRetries(query);
        boolean capped = answer.capped()
                || endpoint.mayHaveCapped(
                        answer.rows().size(),
                        probe -> sendWithRetries(probe).rows().size());
        return new Answer(answer.rows(), capped, answer.bytes());
    }

    private Answer sendWithRetries(String query) {
        for (int attempt = 0; ; attempt++) {
            try {
                Answer answer = send(query);
                return answer != null ? answer : Objects.requireNonNull(send(query));
            } catch (Busy busy) {
                long millis = busy.retryAfterMillis >= 0
                        ? busy.retryAfterMillis
                        : Math.min(seconds * 1000L, (long) FIRST_PAUSE_MILLIS << Math.min(attempt, 20));
                if (attempt == retries) {
                    throw failure(
                            "is busy (status " + busy.status + "), and stayed so for " + (attempt + 1)
                                    + (attempt == 0 ? " try" : " tries"),
                            null);
                } else if (millis > seconds * 1000L) {
                    throw failure(
                            "is busy (status " + busy.status + ") and asks to be left for " + millis / 1000
                                    + " s, which is more than " + EndpointSettings.REQUEST_SECONDS + " allows",
                            null);
                }
                pause(millis);
            }
        }
    }

    /** Null if the request should be sent again, to await a challenge. */
    private @Nullable Answer send(String query) throws Busy {
        guard.check();
        LOG.debug("Asking {}:\n{}", endpoint.address, query);
        HttpUriRequest request = getQueryMethod(QueryLanguage.SPARQL, query, null, null, true, 0);
        request.setHeader("Accept", ResultReader.ACCEPT);
        Thread caller = Thread.currentThread();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        Future<?> alarm = endpoint.alarms.scheduleWithFixedDelay(
                () -> {
                    if (guard.isCancelled() || caller.isInterrupted() || System.nanoTime() - deadline > 0) {
                        request.abort();
                    }
                },
                CHECK_MILLIS,
                CHECK_MILLIS,
                TimeUnit.MILLISECONDS);
        boolean answering = false;
        try {
            HttpResponse response = getHttpClient().execute(request, getHttpContext());
            answering = true;
            return read(response);
        } catch (IOException | QueryResultParseException e) {
            guard.check();
            if (request.isAborted()) {
                throw failure(
                        (answering ? "did not finish its answer" : "did not answer") + " within " + seconds
                                + " s, the limit set by " + EndpointSettings.REQUEST_SECONDS,
                        e);
            }
            throw failure(
                    (answering ? "broke off its answer, or sent a malformed one: " : "cannot be reached: ")
                            + oneLine(Objects.requireNonNullElse(e.getMessage(), e.toString())),
                    e);
        } finally {
            alarm.cancel(false);
            // A response that was read to its end has given its connection back, and any other must not be reused.
            request.abort();
        }
    }

    private @Nullable Answer read(HttpResponse response) throws IOException, Busy {
        endpoint.noteHeaders(header(response, "Server"), header(response, "Content-Disposition"));
        int status = response.getStatusLine().getStatusCode();
        if (status == 429 || status == 503) {
            throw new Busy(status, retryAfterMillis(header(response, "Retry-After")));
        } else if (status == 206 || !header(response, "X-SQL-State").isEmpty()) {
            throw failure("ran out of time and sent only a part of its answer", null);
        } else if (status == 401 && offersBasic) {
            // Virtuoso names its own scheme only to a request that has no credentials.
            offersBasic = false;
            getHttpContext().removeAttribute(HttpClientContext.AUTH_CACHE);
            getHttpContext().removeAttribute(HttpClientContext.TARGET_AUTH_STATE);
            return null;
        } else if (status == 401 || status == 403) {
            throw failure("refused access (status " + status + "); check the credentials", null);
        } else if (status / 100 == 3) {
            String location = oneLine(header(response, "Location")).replaceFirst("\\?.*", "");
            throw failure("redirects to " + location + "; if you trust that address, use it", null);
        } else if (status != 200 && status != 203) {
            HttpEntity body = response.getEntity();
            String complaint = body == null ? "" : new String(body.getContent().readNBytes(LONGEST_COMPLAINT), UTF_8);
            throw new EndpointException(
                    endpoint.address,
                    "answered with status " + status
                            + (complaint.isBlank() || complaint.startsWith("<") ? "" : ": " + oneLine(complaint)),
                    status != 404,
                    null);
        }
        String type = header(response, "Content-Type");
        ResultReader reader = new ResultReader(guard);
        if (!reader.read(type, response.getEntity().getContent())) {
            throw failure("answered with '" + oneLine(type) + "' and not with SPARQL results in JSON or XML", null);
        }
        return new Answer(reader.rows(), !header(response, "X-SPARQL-MaxRows").isEmpty(), reader.bytes());
    }

    private void pause(long millis) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (end - System.nanoTime() > 0) {
            guard.check();
            LockSupport.parkNanos(Math.min(end - System.nanoTime(), TimeUnit.MILLISECONDS.toNanos(CHECK_MILLIS)));
        }
    }

    /** Negative if the header says nothing that can be read. */
    private static long retryAfterMillis(String header) {
        if (header.matches("\\d{1,15}")) {
            return Long.parseLong(header) * 1000;
        }
        Date date = DateUtils.parseDate(header);
        return date == null ? -1 : Math.max(0, date.toInstant().toEpochMilli() - System.currentTimeMillis());
    }

    private static String header(HttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? "" : header.getValue().strip();
    }

    /** An endpoint's words go to a terminal or a log, where control characters would be obeyed. */
    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    }

    private EndpointException failure(String problem, @Nullable Exception cause) {
        return new EndpointException(endpoint.address, problem, false, cause);
    }

    /** Status 429 or 503. */
    private static final class Busy extends Exception {
        private static final long serialVersionUID = 1L;

        final int status;
        final long retryAfterMillis;

        Busy(int status, long retryAfterMillis) {
            super(null, null, false, false);
            this.status = status;
            this.retryAfterMillis = retryAfterMillis;
        }
    }
}

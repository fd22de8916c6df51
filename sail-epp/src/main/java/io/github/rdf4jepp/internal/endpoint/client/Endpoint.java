package io.github.rdf4jepp.internal.endpoint.client;

import java.io.IOException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.apache.http.NoHttpResponseException;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;

/** The connections to one endpoint, and what its answers have shown of it. Many queries may use it at once. */
public final class Endpoint implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 16;

    /** An unannounced cap is taken to be at least this. */
    private static final int LOWEST_CAP = 10;

    private static final int SMALLEST_PROBE = 1000;

    final Address address;
    final CloseableHttpClient http;
    final ScheduledExecutorService alarms;

    private volatile boolean virtuoso;
    private volatile boolean rdf4j;
    private final AtomicLong wholeBelow = new AtomicLong(LOWEST_CAP);
    private volatile long cap = -1;

    /** Connects only when there is something to ask. */
    public Endpoint(Address address) {
        this.address = address;
        // A redirect could take the credentials to another host, so it is reported instead.
        http = HttpClients.custom()
                .useSystemProperties()
                .disableRedirectHandling()
                .setUserAgent("rdf4j-epp")
                .setMaxConnTotal(MOST_CONNECTIONS)
                .setMaxConnPerRoute(MOST_CONNECTIONS)
                .setRetryHandler((failure, count, context) -> count == 1 && failure instanceof NoHttpResponseException)
                .build();
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "epp-endpoint-alarms");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        alarms = timer;
    }

    /** Where it is. */
    public Address address() {
        return address;
    }

    /** Whether an answer so far has come from Virtuoso. */
    public boolean isVirtuoso() {
        return virtuoso;
    }

    /** Whether an answer so far has come from RDF4J Server, which shows only in the file name that it suggests. */
    public boolean isRdf4j() {
        return rdf4j;
    }

    void noteHeaders(String server, String contentDisposition) {
        if (server.startsWith("Virtuoso")) {
            virtuoso = true;
        } else if (contentDisposition.contains("filename=query-result.")) {
            rdf4j = true;
        }
    }

    /**
     * Whether an answer of this many rows may have been cut off by an endpoint that does not say so. When one is longer
     * than all before it, a query that reads no data and has twice the rows shows whether there is a cap.
     */
    boolean mayHaveCapped(int rows, ToIntFunction<String> countRows) {
        if (rows >= wholeBelow.get() && rows != cap) {
            long asked = Math.max(SMALLEST_PROBE, 2L * rows);
            StringBuilder probe = new StringBuilder("SELECT ?d1 {");
            for (long reach = 1; reach < asked; reach *= 10) {
                probe.append(" VALUES ?d" + reach + " { 'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' }");
            }
            int given = countRows.applyAsInt(probe + " } LIMIT " + asked);
            wholeBelow.accumulateAndGet(given, Math::max);
            if (given < asked) {
                cap = given;
            }
        }
        return rows == cap;
    }

    @Override
    public void close() throws IOException {
        alarms.shutdownNow();
        http.close();
    }
}

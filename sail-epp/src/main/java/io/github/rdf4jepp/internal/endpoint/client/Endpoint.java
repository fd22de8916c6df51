package io.github.rdf4jepp.internal.endpoint.client;

import io.github.rdf4jepp.internal.http.HostPauses;
import io.github.rdf4jepp.internal.http.HttpFields;
import io.github.rdf4jepp.internal.http.HttpTransport;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;

/** The connections to one endpoint, and what its answers have shown of it. Many queries may use it at once. */
public final class Endpoint implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 16;

    /** An unannounced cap is taken to be at least this. */
    private static final int LOWEST_CAP = 10;

    private static final int SMALLEST_PROBE = 1000;

    final Address address;
    final HttpTransport transport = HttpTransport.trusting(MOST_CONNECTIONS);
    final HostPauses pauses = new HostPauses();
    final ScheduledExecutorService alarms;

    private volatile boolean virtuoso;
    private volatile boolean rdf4j;
    private volatile boolean triplesOnly;
    private final AtomicLong wholeBelow = new AtomicLong(LOWEST_CAP);
    private volatile long cap = -1;

    /** Connects only when there is something to ask. */
    public Endpoint(Address address) {
        this.address = address;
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

    /** Whether it has been found to refuse {@code GRAPH}, as Blazegraph in triples mode does. */
    public boolean lacksNamedGraphs() {
        return triplesOnly;
    }

    void noteNoNamedGraphs() {
        triplesOnly = true;
    }

    void noteHeaders(HttpFields fields) {
        if (fields.first("Server").orElse("").startsWith("Virtuoso")) {
            virtuoso = true;
        } else if (fields.first("Content-Disposition").orElse("").contains("filename=query-result.")) {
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
    public void close() {
        alarms.shutdownNow();
        transport.close();
    }
}

package io.github.rdf4jepp.internal.benchmarks.server;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** Asks a server by the SPARQL protocol, on a connection that is kept open. Results come as CSV, which is quickest to read. */
final class HttpSession implements Session {

    /** Virtuoso answers a query that it has cut off with the rows so far, and this header. */
    private static final String CUT_OFF = "X-SQL-State";

    private final ServerProcess server;
    private final String endpoint;
    private final TimeUnit timeoutUnit;

    /**
     * A session that stops the server when it is closed.
     *
     * @param endpoint an address that ends in {@code ?} or {@code &}
     * @param timeoutUnit that of the server's parameter {@code timeout}
     */
    HttpSession(ServerProcess server, String endpoint, TimeUnit timeoutUnit) {
        this.server = server;
        this.endpoint = endpoint;
        this.timeoutUnit = timeoutUnit;
    }

    /** A request that is not yet sent. */
    static HttpURLConnection request(String method, String address) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create(address).toURL().openConnection(Proxy.NO_PROXY);
        request.setRequestMethod(method);
        request.setInstanceFollowRedirects(false);
        return request;
    }

    /** The body of a successful response. */
    static InputStream response(HttpURLConnection request) throws IOException {
        int status = request.getResponseCode();
        if (status / 100 == 2) {
            return request.getInputStream();
        }
        try (InputStream error = request.getErrorStream()) {
            String text = error == null ? "" : new String(error.readAllBytes(), StandardCharsets.UTF_8);
            throw new IOException("status " + status + ": " + text.strip());
        }
    }

    @Override
    public Operation query(String text) {
        String address = endpoint + "query=" + URLEncoder.encode(text, StandardCharsets.UTF_8);
        return limitSeconds -> {
            try {
                return ask(address, limitSeconds);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    @Override
    public void close() {
        server.close();
    }

    private Answer ask(String address, int limitSeconds) throws IOException {
        String timeout = limitSeconds == Operation.NO_LIMIT
                ? ""
                : "&timeout=" + timeoutUnit.convert(limitSeconds, TimeUnit.SECONDS);
        HttpURLConnection request = request("GET", address + timeout);
        request.setRequestProperty("Accept", "text/csv");
        request.setReadTimeout(limitSeconds * 1000);
        try (InputStream body = response(request)) {
            Answer answer = CsvRows.read(new String(body.readAllBytes(), StandardCharsets.UTF_8));
            if (request.getHeaderField(CUT_OFF) != null) {
                throw new IOException("the server cut the result off: " + request.getHeaderField(CUT_OFF));
            }
            return answer;
        }
    }
}

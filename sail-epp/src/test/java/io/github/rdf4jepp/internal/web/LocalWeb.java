package io.github.rdf4jepp.internal.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** An HTTP server on loopback that records its requests. A path that it was not given is a 404. */
public final class LocalWeb implements AutoCloseable {
    static {
        // Otherwise each response waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile HttpHandler otherwise = missing -> reply(missing, 404, "");

    /** Starts on a free port. */
    public LocalWeb() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 100);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().toString().substring(1);
            requests.add(new Request(path, exchange.getRequestHeaders()));
            try (exchange) {
                pages.getOrDefault(path, otherwise).handle(exchange);
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String host() {
        return "127.0.0.1:" + port();
    }

    public String iri(String path) {
        return "http://" + host() + "/" + path;
    }

    /** Web access to this server alone. */
    public Settings settings() {
        return Settings.DEFAULTS.with(Settings.WEB, true).with(Settings.WEB_ALLOW, List.of(host()));
    }

    public void page(String path, HttpHandler handler) {
        pages.put(path, handler);
    }

    /** Serves a fixed response; the headers are names and values in turn. */
    public void page(String path, int status, String body, String... headers) {
        page(path, exchange -> reply(exchange, status, body, headers));
    }

    /** Serves a fixed response in place of the 404. */
    public void everyPage(int status, String body, String... headers) {
        otherwise = exchange -> reply(exchange, status, body, headers);
    }

    /** Serves Turtle in which {@code :} is this server's root. */
    public void turtle(String path, String triples) {
        page(path, 200, "@prefix : <" + iri("") + "> . " + triples, "Content-Type", "text/turtle");
    }

    /** Serves a body that never ends. */
    public Drip drip(String path) {
        Drip drip = new Drip(new CountDownLatch(1), new CountDownLatch(1));
        page(path, exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/turtle");
            exchange.sendResponseHeaders(200, 0);
            drip.started().countDown();
            try {
                while (!Thread.currentThread().isInterrupted()) {
                    exchange.getResponseBody().write(' ');
                    exchange.getResponseBody().flush();
                    pause(20);
                }
            } catch (IOException e) {
                drip.hungUp().countDown();
            }
        });
        return drip;
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    public List<String> requestedPaths() {
        return requests.stream().map(Request::path).toList();
    }

    public void clear() {
        pages.clear();
        requests.clear();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    public static void reply(HttpExchange exchange, int status, String body, String... headers) throws IOException {
        reply(exchange, status, body.getBytes(StandardCharsets.UTF_8), headers);
    }

    public static void reply(HttpExchange exchange, int status, byte[] body, String... headers) throws IOException {
        for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
        }
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    public static void pause(int milliseconds) {
        try {
            Thread.sleep(milliseconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the latch opens within a time that only a hang would exceed. */
    public static boolean opens(CountDownLatch latch) {
        try {
            return latch.await(20, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** One request that arrived. */
    public record Request(String path, Headers headers) {}

    /** The two moments of an endless response. */
    public record Drip(CountDownLatch started, CountDownLatch hungUp) {}
}

package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A second site on loopback. It answers every path alike, and notes which were asked for. */
final class OtherSite implements AutoCloseable {
    private final HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final List<String> requests = new CopyOnWriteArrayList<>();

    OtherSite() throws IOException {
        this("text/html", "<!DOCTYPE html><body></body>");
    }

    OtherSite(String type, String body) throws IOException {
        http.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestURI().getPath());
                byte[] page = body.getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", type);
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        http.start();
    }

    String origin() {
        return origin("127.0.0.1");
    }

    /** Under another name, which {@link Browser} resolves to loopback. */
    String origin(String name) {
        return "http://" + name + ":" + http.getAddress().getPort();
    }

    List<String> requests() {
        return requests;
    }

    @Override
    public void close() {
        http.stop(0);
    }
}

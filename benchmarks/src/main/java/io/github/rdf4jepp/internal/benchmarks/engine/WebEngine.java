package io.github.rdf4jepp.internal.benchmarks.engine;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** The SAIL reading a slow web on loopback, which has one document for each subject of the dataset. */
public enum WebEngine implements Engine {
    CONCURRENT("epp-web", "EPP", Settings.WEB_HOST_CONNECTIONS.defaultValue()),
    ONE_AT_A_TIME("epp-web-serial", "One at a time", 1);

    /** Stands for the server's address in the dataset and in queries. */
    public static final String ROOT = "http://web.invalid/";

    /** How long the server waits before each answer. */
    public static final int DELAY_MILLIS = 20;

    private final String id;
    private final String title;
    private final int connections;

    WebEngine(String id, String title, int connections) {
        this.id = id;
        this.title = title;
        this.connections = connections;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public boolean isOurs() {
        return this == CONCURRENT;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        // Otherwise each answer also waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        String host = "127.0.0.1:" + server.getAddress().getPort();
        String root = "http://" + host + "/";
        Map<String, String> documents = documents(dataset, root);
        ExecutorService threads = Executors.newCachedThreadPool();
        server.createContext("/", exchange -> answer(exchange, documents));
        server.setExecutor(threads);
        server.start();

        EppSail sail = new EppSail(new MemoryStore());
        sail.set(Settings.WEB, true);
        sail.set(Settings.WEB_ALLOW, List.of(host));
        sail.set(Settings.WEB_HOST_CONNECTIONS, connections);
        Session repository = new Rdf4jSession(() -> new SailRepository(sail));
        return new Session() {
            @Override
            public Operation query(String text) {
                return repository.query(text.replace(ROOT, root));
            }

            @Override
            public void close() {
                repository.close();
                server.stop(0);
                threads.shutdownNow();
            }
        };
    }

    /** The N-Triples lines of each subject, by the path of its IRI. */
    private static Map<String, String> documents(Dataset dataset, String root) throws IOException {
        Map<String, String> documents = new HashMap<>();
        try (var in = dataset.open()) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(line -> {
                String path = "/" + line.substring(("<" + ROOT).length(), line.indexOf('>'));
                documents.merge(path, line.replace(ROOT, root) + "\n", String::concat);
            });
        }
        return documents;
    }

    private static void answer(HttpExchange exchange, Map<String, String> documents) throws IOException {
        try (exchange) {
            Thread.sleep(DELAY_MILLIS);
            byte[] body = documents
                    .getOrDefault(exchange.getRequestURI().getPath(), "")
                    .getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/turtle");
            exchange.getResponseHeaders().add("Cache-Control", "no-store");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

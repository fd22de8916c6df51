package io.github.rdf4jepp.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** A repository behind the SPARQL protocol on loopback, which records its requests and can be made to fail. */
public final class LocalEndpoint implements AutoCloseable {
    static {
        // Otherwise each response waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public final List<String> queries = new CopyOnWriteArrayList<>();

    /** Each answers one request in place of the store. */
    public final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

    final EndpointSail sail;
    final Repository repository;

    /** Rows beyond this are dropped without a word. */
    volatile int cap = Integer.MAX_VALUE;

    private final List<Headers> headers = new CopyOnWriteArrayList<>();
    private final SailRepository store;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    /** An answer. */
    public interface Fault {
        void answer(HttpExchange exchange) throws IOException, InterruptedException;
    }

    /** On a stock MemoryStore. */
    public LocalEndpoint() throws IOException {
        this(new SailRepository(new MemoryStore()));
    }

    /** On a repository that it shuts down. */
    public LocalEndpoint(SailRepository store) throws IOException {
        this.store = store;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/sparql", this::handle);
        server.setExecutor(threads);
        server.start();
        sail = new EndpointSail(url());
        repository = new SailRepository(sail);
    }

    public static Fault status(int status, String... headers) {
        return exchange -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, -1);
        };
    }

    public static Fault body(String type, String text) {
        return exchange -> {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(text.getBytes(UTF_8));
            exchange.getResponseBody().flush();
        };
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/sparql";
    }

    public void load(String trig) {
        load(Terms.model(trig));
    }

    public void load(Iterable<Statement> data) {
        try (RepositoryConnection connection = store.getConnection()) {
            connection.clear();
            connection.add(data);
        }
    }

    List<List<String>> select(String query) {
        try (RepositoryConnection connection = repository.getConnection()) {
            return Rows.select(connection, query);
        }
    }

    /** How many requests read data, as opposed to looking for a cap. */
    long requests() {
        return queries.stream()
                .filter(query -> !query.startsWith("SELECT ?d1 "))
                .count();
    }

    /** The header of each request, or null where it had none. */
    List<String> headers(String name) {
        return headers.stream().map(request -> request.getFirst(name)).toList();
    }

    void goDown() {
        server.stop(0);
    }

    @Override
    public void close() {
        repository.shutDown();
        server.stop(0);
        threads.shutdownNow();
        store.shutDown();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String form = exchange.getRequestMethod().equals("GET")
                    ? exchange.getRequestURI().getRawQuery()
                    : new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String query = URLDecoder.decode(form.replaceFirst("^(.*&)?query=([^&]*).*", "$2"), UTF_8);
            queries.add(query);
            headers.add(exchange.getRequestHeaders());
            Fault fault = faults.poll();
            (fault == null ? answerTo(query) : fault).answer(exchange);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Fault answerTo(String text) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (RepositoryConnection connection = store.getConnection()) {
            // The registered parser is ours, and an endpoint has the stock one.
            if (store.getSail() instanceof MemoryStore) {
                new SPARQLParser().parseQuery(text, null);
            }
            Query query = connection.prepareQuery(text);
            if (query instanceof BooleanQuery ask) {
                return body("application/sparql-results+json", "{\"head\":{},\"boolean\":" + ask.evaluate() + "}");
            }
            try (TupleQueryResult result = ((TupleQuery) query).evaluate()) {
                SPARQLResultsJSONWriter writer = new SPARQLResultsJSONWriter(json);
                writer.startQueryResult(result.getBindingNames());
                result.stream().limit(cap).forEach(writer::handleSolution);
                writer.endQueryResult();
            }
        } catch (RuntimeException | AssertionError e) {
            return status(e instanceof MalformedQueryException ? 400 : 500);
        }
        return body("application/sparql-results+json", json.toString(UTF_8));
    }
}

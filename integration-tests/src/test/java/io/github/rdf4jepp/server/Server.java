package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;

/** A running RDF4J Server and Workbench, as an HTTP client sees them. */
record Server(JavaProcess process, String origin) implements AutoCloseable {
    static final String FORM = "application/x-www-form-urlencoded";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Runs {@code epp serve} on a free port. */
    static Server serve(Path folder, String... options) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--dir", folder.toString()));
        arguments.addAll(List.of(options));
        JavaProcess process = JavaProcess.epp(arguments.toArray(String[]::new));
        return new Server(
                process,
                process.awaitOutput("(?s)Workbench +(http://[^/]+).*Ctrl-C").group(1));
    }

    /** The configuration of a NativeStore with nothing above it. */
    static String plainNativeStore(String id, boolean forceSync) {
        return """
                PREFIX rep: <http://www.openrdf.org/config/repository#>
                PREFIX native: <http://www.openrdf.org/config/sail/native#>
                [] a rep:Repository ; rep:repositoryID "%s" ; rep:repositoryImpl [
                  rep:repositoryType "openrdf:SailRepository" ;
                  <http://www.openrdf.org/config/repository/sail#sailImpl> [
                    <http://www.openrdf.org/config/sail#sailType> "openrdf:NativeStore" ;
                    native:tripleIndexes "spoc,posc" ; native:forceSync %s ] ] .
                """.formatted(id, forceSync);
    }

    static String fromTemplate(String type, String id, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.put(RepositoryType.ID, id);
        return RepositoryType.find(type).orElseThrow().render(Vocabulary.RDF4J_4, form);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    static List<List<String>> rows(HttpResponse<String> response) throws IOException {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        TupleQueryResultBuilder result = new TupleQueryResultBuilder();
        QueryResultIO.parseTuple(
                new ByteArrayInputStream(response.body().getBytes(UTF_8)),
                TupleQueryResultFormat.JSON,
                result,
                SimpleValueFactory.getInstance());
        return Rows.of(result.getQueryResult());
    }

    String repository(String path) {
        return origin + "/rdf4j-server/repositories/" + path;
    }

    String workbench(String path) {
        return origin + "/rdf4j-workbench/repositories/" + path;
    }

    void create(String id, String config) throws IOException, InterruptedException {
        accepted(send("PUT", id, "text/turtle", config));
    }

    void create(String type, String id, Map<String, String> fields) throws IOException, InterruptedException {
        create(id, fromTemplate(type, id, fields));
    }

    /** Replaces a repository's statements. */
    void load(String id, String trig) throws IOException, InterruptedException {
        accepted(send("PUT", id + "/statements", "application/trig", Terms.PREFIXES + trig));
    }

    void update(String id, String update) throws IOException, InterruptedException {
        accepted(send("POST", id + "/statements", "application/sparql-update", Terms.PREFIXES + update));
    }

    /** Starts a transaction, and gives its address. */
    String begin(String id) throws IOException, InterruptedException {
        return send("POST", id + "/transactions", FORM, "")
                .headers()
                .firstValue("Location")
                .orElseThrow();
    }

    /** Posts a query, with the usual prefixes. The id may be followed by parameters. */
    HttpResponse<String> query(String id, String query) throws IOException, InterruptedException {
        return send("POST", id, "application/sparql-query", Terms.PREFIXES + query);
    }

    List<List<String>> select(String id, String query) throws IOException, InterruptedException {
        return rows(query(id, query));
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return send("GET", path, "text/plain", "");
    }

    HttpResponse<String> send(String method, String path, String type, String body)
            throws IOException, InterruptedException {
        String accept = "application/sparql-results+json, application/n-quads;q=0.9, text/plain;q=0.5";
        return exchange(method, repository(path), type, body, accept);
    }

    /** A page of Workbench, asked for as a browser would. With a form, it is posted. */
    HttpResponse<String> page(String path, String form) throws IOException, InterruptedException {
        return exchange(form.isEmpty() ? "GET" : "POST", workbench(path), FORM, form, "text/html");
    }

    static HttpResponse<String> exchange(String method, String address, String type, String body, String accept)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address))
                .method(method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                .header("Content-Type", type + ";charset=UTF-8")
                .header("Accept", accept)
                .timeout(Duration.ofMinutes(2))
                .build();
        return HTTP.send(request, BodyHandlers.ofString());
    }

    static void accepted(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    }

    /** The JDK's count of objects by class, after a full collection. */
    String liveObjects() throws Exception {
        JavaProcess histogram = new JavaProcess("jcmd", List.of(String.valueOf(process.pid()), "GC.class_histogram"));
        assertThat(histogram.awaitExit()).isZero();
        return histogram.output();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        process.close();
    }
}

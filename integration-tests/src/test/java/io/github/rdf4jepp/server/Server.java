package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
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
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;

/** A running RDF4J Server and Workbench, as an HTTP client sees them. {@code authorization} is empty without a login. */
record Server(JavaProcess process, String origin, String authorization) implements AutoCloseable {
    static final String FORM = "application/x-www-form-urlencoded";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Server(JavaProcess process, String origin) {
        this(process, origin, "");
    }

    /** Runs {@code epp serve} on a free port. */
    static Server serve(Path folder, String... options) throws IOException, InterruptedException {
        return serve(JavaProcess.COMMAND_LINE, folder, options);
    }

    static Server serve(Path jar, Path folder, String... options) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--dir", folder.toString()));
        arguments.addAll(List.of(options));
        JavaProcess process = JavaProcess.epp(jar, arguments.toArray(String[]::new));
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

    /** The same server for one of the {@link Team}. */
    Server as(String user) {
        return as(user, Team.PASSWORD);
    }

    Server as(String user, String password) {
        return new Server(
                process,
                origin,
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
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
        return request(method, repository(path), type, body, accept);
    }

    /** A page of Workbench, asked for as a browser would. With a form, it is posted. */
    HttpResponse<String> page(String path, String form) throws IOException, InterruptedException {
        return request(form.isEmpty() ? "GET" : "POST", workbench(path), FORM, form, "text/html");
    }

    static HttpResponse<String> exchange(String method, String address, String type, String body, String accept)
            throws IOException, InterruptedException {
        return HTTP.send(requestOf(method, address, type, body, accept).build(), BodyHandlers.ofString());
    }

    /** The same with this client's login. */
    HttpResponse<String> request(String method, String address, String type, String body, String accept)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = requestOf(method, address, type, body, accept);
        if (!authorization.isEmpty()) {
            request.header("Authorization", authorization);
        }
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }

    /** Sends a query on a connection of its own, and reads nothing. The caller closes that to leave. */
    Socket ask(String method, String address, String query) throws IOException {
        URI target = URI.create(address);
        byte[] body = query.getBytes(UTF_8);
        Socket socket = new Socket(target.getHost(), target.getPort());
        String head = method + " " + address.substring(origin.length()) + " HTTP/1.1\r\nHost: " + target.getAuthority()
                + "\r\nAccept: text/html, */*\r\nContent-Type: application/sparql-query\r\nContent-Length: "
                + body.length + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(UTF_8));
        socket.getOutputStream().write(body);
        return socket;
    }

    private static HttpRequest.Builder requestOf(
            String method, String address, String type, String body, String accept) {
        return HttpRequest.newBuilder(URI.create(address))
                .method(method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                .header("Content-Type", type + ";charset=UTF-8")
                .header("Accept", accept)
                .timeout(Duration.ofMinutes(5));
    }

    static void accepted(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    }

    /** The JDK's count of objects by class, after a full collection. */
    String liveObjects() throws Exception {
        return diagnose("GC.class_histogram");
    }

    /** What one of {@code jcmd}'s commands says of the process. */
    String diagnose(String command) throws Exception {
        JavaProcess tool = new JavaProcess("jcmd", List.of(String.valueOf(process.pid()), command));
        assertThat(tool.awaitExit()).isZero();
        return tool.output();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        process.close();
    }
}

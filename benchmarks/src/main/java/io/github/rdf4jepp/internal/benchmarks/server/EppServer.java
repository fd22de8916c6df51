package io.github.rdf4jepp.internal.benchmarks.server;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * The server of {@code epp serve}, with a repository in memory that has reasoning off.
 *
 * @param jar the command line's jar
 * @param jvmArguments for the server's JVM
 */
public record EppServer(String jar, List<String> jvmArguments) implements Engine {

    private static final Pattern READY = Pattern.compile("SPARQL +(http://127\\.0\\.0\\.1:\\d+/\\S+/repositories/)");
    private static final String CONFIGURATION = """
            @prefix rep: <http://www.openrdf.org/config/repository#> .
            @prefix sr: <http://www.openrdf.org/config/repository/sail#> .
            @prefix sail: <http://www.openrdf.org/config/sail#> .
            [] a rep:Repository ; rep:repositoryID "measured" ; rep:repositoryImpl [
              rep:repositoryType "openrdf:SailRepository" ;
              sr:sailImpl [
                sail:sailType "epp:EppSail" ;
                <urn:rdf4j-epp:config:reasoning> false ;
                sail:delegate [ sail:sailType "openrdf:MemoryStore" ] ] ] .
            """;

    @Override
    public String id() {
        return "epp-server";
    }

    @Override
    public String title() {
        return "EPP over HTTP";
    }

    @Override
    public boolean isOurs() {
        return true;
    }

    /** That of the client. */
    @Override
    public String heap() {
        return "1g";
    }

    @Override
    public void prepare(Dataset dataset, Path work) throws IOException {
        if (!Files.exists(Path.of(jar))) {
            throw new IOException(jar + " is missing; `./epp --version` builds it");
        }
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xms" + Engine.super.heap(), "-Xmx" + Engine.super.heap()));
        command.addAll(jvmArguments);
        command.addAll(List.of("-jar", jar, "serve", "--port", "0"));
        ServerProcess server = new ServerProcess(command, Files.createTempDirectory(scratch, "server"));
        try {
            String repository = server.await(READY).group(1) + "measured";
            send("PUT", repository, "text/turtle", text(CONFIGURATION));
            // Without isolation, the store does not keep a second copy of the load until the commit.
            String transaction = send("POST", repository + "/transactions?isolation-level=NONE", "text/plain", text(""))
                    .getHeaderField("Location");
            send("PUT", transaction + "?action=ADD", "application/n-triples", dataset.open());
            send("PUT", transaction + "?action=COMMIT", "text/plain", text(""));
            return new HttpSession(server, repository + "?", TimeUnit.SECONDS);
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private static InputStream text(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private static HttpURLConnection send(String method, String address, String type, InputStream body)
            throws IOException {
        HttpURLConnection request = HttpSession.request(method, address);
        request.setRequestProperty("Content-Type", type);
        request.setDoOutput(true);
        request.setChunkedStreamingMode(1 << 16);
        try (body;
                OutputStream out = request.getOutputStream()) {
            body.transferTo(out);
        }
        HttpSession.response(request).close();
        return request;
    }
}

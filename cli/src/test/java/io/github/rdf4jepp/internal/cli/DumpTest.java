package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.rdf4jepp.internal.cli.console.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DumpTest {
    private static final Path AWKWARD = Run.ROOT.resolve("cli/src/test/resources/awkward.trig");

    @TempDir
    Path folder;

    private Path store;

    @BeforeEach
    void load() {
        store = folder.resolve("store");
        Run run = Run.load("--store", store, AWKWARD);
        assertThat(run.exitCode()).as(run.err()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nquads", "trig", "trix", "jsonld", "binary"})
    void aDumpThatIsLoadedAgainEqualsTheStore(String format) throws IOException {
        Path again = folder.resolve("again");
        Run run = Run.load("--store", again, Files.write(folder.resolve("backup"), dump(format)));
        assertThat(run.exitCode()).as(run.err()).isZero();

        Model original = contentsOf(store);
        Model copy = contentsOf(again);
        assertThat(original.contexts()).hasSize(3);
        assertThat(copy.objects())
                .filteredOn(term -> !term.isBNode())
                .containsExactlyInAnyOrderElementsOf(original.objects().stream()
                        .filter(term -> !term.isBNode())
                        .toList());
        assertThat(Models.isomorphic(copy, original)).as("%s", copy).isTrue();
    }

    @Test
    void byDefaultItIsNQuadsOfTheStatedTriples() {
        assertThat(Run.dump("--store", store).result().lines())
                .hasSize(contentsOf(store).size())
                .contains(
                        "<http://example.org/both> <http://example.org/in> <http://example.org/graphs> .",
                        "<http://example.org/both> <http://example.org/in> <http://example.org/graphs>"
                                + " <http://example.org/graph/one> .")
                .noneMatch(line -> line.matches("<http://example.org/t1> .*Vehicle.*"));
    }

    @Test
    void trigKeepsThePrefixes() {
        assertThat(Run.dump("--store", store, "--format", "TriG").result())
                .contains("@prefix graph: <http://example.org/graph/>");
    }

    @Test
    void onlyTrixCannotHoldAControlCharacter() {
        Run.query("--store", store, "-e", "INSERT DATA { <a:s> <a:p> 'a\1b' }").result();

        assertThat(Run.dump("--store", store).result()).contains("<a:s> <a:p> \"a");
        Run trix = Run.dump("--store", store, "--format", "trix");
        assertThat(trix.exitCode()).isEqualTo(1);
        assertThat(trix.err()).contains("XML cannot hold the character U+0001");
    }

    @ParameterizedTest
    @ValueSource(strings = {"turtle", "ntriples", "xml"})
    void aFormatWithNoGraphsIsRefused(String format) {
        assertThat(Run.dump("--store", store, "--format", format).failure(2))
                .contains(format + " would lose the graphs. Use nquads");
    }

    @Test
    void itNeedsOneSourceThatExists() {
        assertThat(Run.dump().failure(2)).startsWith("give either --store DIR or --endpoint URL");
        assertThat(Run.dump("--store", store, "--endpoint", "nowhere").failure(2))
                .startsWith("give either");
        assertThat(Run.dump("--endpoint", "nowhere").failure(2)).contains("http://");
        assertThat(Run.dump("--store", folder.resolve("stroe")).failure(1)).contains("there is no store here");
        assertThat(Run.onTerminal("dump", "--store", store, "--format", "binary")
                        .failure(2))
                .contains("not for a terminal");
    }

    @Test
    void anAnswerThatStopsEarlyOrHoldsNoStatementsIsAFailure() throws IOException {
        byte[] whole = dump("binary");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        answer(server, "whole", RDFFormat.BINARY.getDefaultMIMEType(), whole);
        answer(server, "cut", RDFFormat.BINARY.getDefaultMIMEType(), Arrays.copyOf(whole, whole.length - 1));
        answer(server, "page", "text/html", "<html>".getBytes(UTF_8));
        server.start();
        String origin = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
        try {
            assertThat(Run.dump("--endpoint", origin + "whole").result().lines())
                    .hasSize(contentsOf(store).size());
            Run cut = Run.dump("--endpoint", origin + "cut");
            assertThat(cut.exitCode()).isEqualTo(1);
            assertThat(cut.err()).contains("broke off its answer, so the dump is not whole");
            assertThat(Run.dump("--endpoint", origin + "page?key=hidden-value").failure(1))
                    .contains("'text/html'", "must be an RDF4J repository's")
                    .doesNotContain("hidden-value");
        } finally {
            server.stop(0);
        }
    }

    private static void answer(HttpServer server, String repository, String type, byte[] body) {
        server.createContext("/" + repository + "/statements", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", type);
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
            }
        });
    }

    private byte[] dump(String format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Streams streams = new Streams(InputStream.nullInputStream(), out, System.err, false, false);
        assertThat(Epp.run(streams, "dump", "--store", store.toString(), "--format", format))
                .isZero();
        return out.toByteArray();
    }

    private static Model contentsOf(Path store) {
        SailRepository repository = new SailRepository(new NativeStore(store.toFile()));
        try (RepositoryConnection connection = repository.getConnection()) {
            return QueryResults.asModel(connection.getStatements(null, null, null));
        } finally {
            repository.shutDown();
        }
    }
}

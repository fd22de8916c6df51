package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code epp serve} starts, stops and starts again. */
class ServeIT {
    @TempDir
    Path folder;

    @Test
    void repositoriesGiveTheSameRowsByEveryRouteAfterARestart() throws Exception {
        List<ConformanceCase> cases = ConformanceCase.read("examples");
        Path home = folder.resolve("my data");
        String file = Files.writeString(folder.resolve("DATA.TTL"), Terms.PREFIXES + ":a :p [ :p :b ] .", UTF_16)
                .toString();

        Path more = Files.createDirectory(folder.resolve("more"));
        Files.writeString(more.resolve("a.ttl"), Terms.PREFIXES + "[] :q :b . :q <" + OWL.INVERSEOF + "> :r .");
        String[] options = {"--data", file, "--data", more.toString(), "--rules", "owl"};

        try (Server server = Server.serve(home, options)) {
            assertThat(server.process().output())
                    .contains(server.repository("data"), server.repository("example"), "http://127.0.0.1:")
                    .doesNotContain("warning");
            for (ConformanceCase given : cases) {
                server.create("epp-native", given.id(), Map.of("reasoning", String.valueOf(given.reasoning())));
                server.load(given.id(), given.data());
                assertAnswersByEveryRoute(server, given);
            }
            server.select("data", "SELECT * { ?x ?p ?y } ORDER BY ?y");
            server.update("data", "INSERT { :a :far ?y } WHERE { :a :p{2} ?y }");
            server.select("example", "SELECT * { ?x ?p ?y . ?y ?q ?z } ORDER BY ?z");
            Server.accepted(server.send("DELETE", "example", "text/plain", ""));
            assertRefused("is in use by another server", "--port", "0", "--dir", home.toString());
        }
        try (Stream<Path> files = Files.walk(home.resolve("server/repositories"))) {
            assertThat(files).as("a clean stop unlocks every store").noneMatch(path -> path.endsWith("lock"));
        }
        assertThat(home.resolve("cache/data/mark.epp")).exists();
        assertThat(home.resolve("cache/example")).doesNotExist();

        try (Server server = Server.serve(home, options)) {
            for (ConformanceCase given : cases) {
                assertAnswersByEveryRoute(server, given);
            }
            assertThat(server.select("data", "SELECT ?y { :a :p{{2}} & :far ?y }"))
                    .as("the file's blank node is there once")
                    .isEqualTo(rows(":b"));
            assertThat(server.select("data", "SELECT ?y { :b :r ?y }"))
                    .as("so is the folder's, under the rule set")
                    .hasSize(1);
            assertThat(server.get("example/size").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void aBusyPortIsRefusedByNumber() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String port = String.valueOf(taken.getLocalPort());
            assertRefused("cannot listen on 127.0.0.1:" + port, "--port", port, "--dir", folder.toString());
        }
    }

    @Test
    void anAddressOtherThanLoopbackGetsAWarningFirst() throws Exception {
        // The folder is a file, so the command ends before it listens.
        Path file = Files.createFile(folder.resolve("file"));
        assertThat(assertRefused("is a file, not a folder", "--host", "0.0.0.0", "--dir", file.toString()))
                .contains("warning: RDF4J Server has no login");
    }

    @Test
    void aMissingDataFileIsRefusedBeforeAnythingIsCreated() throws Exception {
        assertRefused("absent.ttl", "--port", "0", "--dir", folder.toString(), "--data", "absent.ttl");
        assertThat(folder).isEmptyDirectory();
    }

    private static String assertRefused(String message, String... options) throws Exception {
        JavaProcess serve = JavaProcess.epp(
                Stream.concat(Stream.of("serve"), Stream.of(options)).toArray(String[]::new));
        assertThat(serve.awaitExit()).isEqualTo(1);
        assertThat(serve.output()).contains(message).doesNotContain("\tat ");
        return serve.output();
    }

    private static void assertAnswersByEveryRoute(Server server, ConformanceCase given) throws Exception {
        String parameter = "query=" + Server.encode(given.query());
        ProtocolIT.assertAnswer(given, server.get(given.id() + "?" + parameter));
        ProtocolIT.assertAnswer(given, server.send("POST", given.id(), Server.FORM, parameter));
        if (!given.malformed()) {
            HTTPRepository repository = new HTTPRepository(server.repository(given.id()));
            try (RepositoryConnection connection = repository.getConnection()) {
                assertThat(Rows.select(connection, given.query()))
                        .as(given.id())
                        .isEqualTo(given.rows());
            } finally {
                repository.shutDown();
            }
        }
    }
}

package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** {@code epp dump --endpoint} on a real Server. */
@ExtendWith(SharedServer.Resolver.class)
class DumpIT {
    private static final Path AWKWARD = Path.of("../cli/src/test/resources/awkward.trig");

    @Test
    void aDumpThatIsLoadedAgainEqualsWhatTheRepositoryStates(SharedServer shared, @TempDir Path folder)
            throws Exception {
        Server server = shared.server();
        server.create("epp-memory", "dumped", Map.of("Persist", "false"));
        Server.accepted(server.send("PUT", "dumped/statements", "application/trig", Files.readString(AWKWARD)));
        assertThat(server.select("dumped", "SELECT ?type { <http://example.org/t1> a ?type }"))
                .as("it infers")
                .hasSize(2);

        Path backup = Files.writeString(
                folder.resolve("backup.nq"), epp(0, "dump", "--endpoint", server.repository("dumped/")));
        Path store = folder.resolve("store");
        epp(0, "load", "--store", store.toString(), backup.toString());

        Model stated = Rio.parse(Files.newBufferedReader(AWKWARD), RDFFormat.TRIG);
        SailRepository repository = new SailRepository(new NativeStore(store.toFile()));
        try (RepositoryConnection connection = repository.getConnection()) {
            Model restored = QueryResults.asModel(connection.getStatements(null, null, null));
            assertThat(restored.contexts()).hasSize(3);
            assertThat(Models.isomorphic(restored, stated)).as("%s", restored).isTrue();
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void aBackupIsOfOneMomentAndGoesBackIntoAServer(SharedServer shared) throws Exception {
        Server server = shared.server();
        server.create("epp-native", "busy", Map.of());
        server.load("busy", ":first :count 0 . " + LoadIT.ring("ring", 60_000) + " :last :count 0 .");
        AtomicBoolean isDumping = new AtomicBoolean(true);
        FutureTask<Integer> writer = new FutureTask<>(() -> {
            int count = 0;
            while (isDumping.get()) {
                server.update(
                        "busy",
                        "DELETE WHERE { ?s :count ?n } ; INSERT DATA { :first :count %1$d . :last :count %1$d }"
                                .formatted(++count));
            }
            return count;
        });
        new Thread(writer).start();
        String dump = epp(0, "dump", "--endpoint", server.repository("busy"), "--format", "trig");
        isDumping.set(false);
        assertThat(writer.get()).isGreaterThan(1);

        server.create("epp-lmdb", "restored", Map.of());
        Server.accepted(server.send("PUT", "restored/statements", "application/trig", dump));
        assertThat(server.get("restored/size").body()).isEqualTo("60002");
        assertThat(server.select("restored", "SELECT * { :first :count ?n . :last :count ?n }"))
                .hasSize(1);
    }

    @Test
    void aLargeBackupGoesBackWhileTheServerIsStopped(@TempDir Path folder) throws Exception {
        Path backup;
        try (Server server = Server.serve(folder)) {
            backup = Files.writeString(
                    folder.resolve("backup.trig"),
                    epp(0, "dump", "--endpoint", server.repository("example"), "--format", "trig"));
            server.create("epp-native", "back", Map.of());
            assertThat(server.get("back/size").body()).isEqualTo("0");
        }
        epp(
                0,
                "load",
                "--store",
                folder.resolve("server/repositories/back").toString(),
                "--set",
                "cacheDisk=0",
                backup.toString());
        try (Server server = Server.serve(folder)) {
            assertThat(server.get("back/size").body())
                    .isEqualTo(server.get("example/size").body());
            assertThat(server.select("back", "SELECT ?x { :Harbour :link+ ?x }"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(server.select("example", "SELECT ?x { :Harbour :link+ ?x }"));
        }
    }

    @Test
    void anExportLargerThanTheHeapIsSentAsItIsRead(SharedServer shared) throws Exception {
        Server server = shared.server();
        server.create("epp-memory", "wide", Map.of("Persist", "false"));
        server.load(
                "wide",
                IntStream.range(0, 600)
                                .mapToObj(":p rdfs:subPropertyOf :p%d ."::formatted)
                                .collect(Collectors.joining())
                        + ":a :p '" + "x".repeat(1 << 20) + "' .");
        URLConnection export =
                URI.create(server.repository("wide/statements")).toURL().openConnection();
        export.setRequestProperty("Accept", "application/rdf+xml");
        try (InputStream body = export.getInputStream()) {
            assertThat(body.transferTo(OutputStream.nullOutputStream())).isGreaterThan(600L << 20);
        }
    }

    @Test
    void anAddressThatIsNoRepositorysIsNamed(SharedServer shared) throws Exception {
        assertThat(epp(1, "dump", "--endpoint", shared.server().repository("mistyped")))
                .contains("status 404", "must be an RDF4J repository's");
    }

    private static String epp(int exitCode, String... arguments) throws Exception {
        JavaProcess process = JavaProcess.epp(arguments);
        assertThat(process.awaitExit()).as(process.output()).isEqualTo(exitCode);
        return process.output();
    }
}

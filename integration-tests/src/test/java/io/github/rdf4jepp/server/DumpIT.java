package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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

package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final String OBJECTS = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";

    @TempDir
    Path folder;

    private Path store;

    @BeforeEach
    void createAStoreWithOneStatement() throws IOException {
        store = folder.resolve("new/store");
        Path first = file("first.ttl", "@prefix first: <a:> . first:s first:p 1 .");
        assertThat(Run.query("--store", store, "--data", first, "-e", OBJECTS).rows())
                .containsExactly("1");
    }

    @Test
    void dataAndUpdatesPersist() throws IOException {
        Run.query("--store", store, "--data", file("more.ttl", "<a:s> <a:p> 2 ."), "-e", "ASK {}")
                .result();
        String update = "# a comment\nprefix a: <a:#> delete { ?s ?p 1 } insert { ?s ?p 3 } where { ?s ?p 1 }";
        assertThat(Run.query("--store", store, "-e", update).result()).isEmpty();
        assertThat(objects()).containsExactly("2", "3");
    }

    @Test
    void aFaultInALaterFileLeavesTheStoreAsItWas() throws IOException {
        Path good = file("good.ttl", "@prefix good: <b:> . <a:s> <a:p> 2 .");
        Path bad = file("bad.ttl", "[] <a:p> 3 .\n".repeat(20_000) + "oops");
        assertThat(Run.query("--store", store, "--data", good, "--data", bad, "-e", OBJECTS)
                        .failure(1))
                .startsWith(bad + ": line 20001: ");
        SailRepository bare = new SailRepository(new NativeStore(store.toFile()));
        try (RepositoryConnection connection = bare.getConnection()) {
            assertThat(connection.size()).isEqualTo(1);
            assertThat(connection.getNamespace("good")).isNull();
        } finally {
            bare.shutDown();
        }
    }

    @Test
    void aBadQueryLoadsNothing() throws IOException {
        Path good = file("good.ttl", "<a:s> <a:p> 2 .");
        assertThat(Run.query("--store", store, "--data", good, "-e", "ASK { ?s unknown:p ?o }")
                        .failure(1))
                .contains("unknown");
        assertThat(objects()).containsExactly("1");
    }

    @Test
    void anUpdateThatFailsHalfWayChangesNothing() {
        String update = "CLEAR ALL; LOAD <" + folder.resolve("missing.ttl").toUri() + ">";
        assertThat(Run.query("--store", store, "-e", update).failure(1)).contains("missing.ttl");
        assertThat(objects()).containsExactly("1");
    }

    @Test
    void explainingAnUpdateDoesNotRunIt() {
        assertThat(Run.query("--store", store, "--explain", "-e", "CLEAR ALL").failure(2))
                .startsWith("--explain works on queries");
        assertThat(objects()).containsExactly("1");
    }

    @Test
    void anUpdateWithoutAStoreWarnsThatItIsLost() {
        Run run = Run.query("-e", "INSERT DATA { <a:s> <a:p> 1 }");
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("the update changed only memory");
    }

    @Test
    void aMistypedStoreIsNotCreatedByAQuery() {
        Path mistyped = folder.resolve("stroe");
        assertThat(Run.query("--store", mistyped, "-e", OBJECTS).failure(1))
                .startsWith(mistyped + ": there is no store here");
        assertThat(mistyped).doesNotExist();
    }

    @Test
    void aFolderOfOtherFilesIsLeftAlone() {
        assertThat(Run.query("--store", folder, "-e", "CLEAR ALL").failure(1))
                .contains("neither a NativeStore's folder, nor an LmdbStore's, nor an empty one");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first.ttl", "new");
    }

    @Test
    void aStoreInUseIsRefused() {
        NativeStore other = new NativeStore(store.toFile());
        other.init();
        try {
            assertThat(Run.query("--store", store, "-e", OBJECTS).failure(1))
                    .isEqualTo(store + ": another process is using this store");
        } finally {
            other.shutDown();
        }
    }

    private List<String> objects() {
        return Run.query("--store", store, "-e", OBJECTS).rows();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}

package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folders that a killed load of version 0.2.0 leaves, and what people do to them before the next command. */
class LeftoversTest {
    @TempDir
    Path folder;

    private Path store;
    private Path replaced;
    private Path draft;

    @BeforeEach
    void name() {
        store = folder.resolve("stores/town");
        replaced = folder.resolve("stores/.town.replaced-1");
        draft = folder.resolve("stores/.town.loading-1");
    }

    @Test
    void everyCommandPutsBackAStoreThatWasLeftBetweenTheRenames() throws IOException {
        create(store, "old");
        Path empty = Files.writeString(folder.resolve("empty.nt"), "");
        for (Supplier<Run> command : List.<Supplier<Run>>of(
                () -> Run.query("--store", store, "-e", "ASK {}"),
                () -> Run.query("--store", store, "-e", "CLEAR GRAPH <a:none>"),
                () -> Run.why("--store", store, "<a:s> <a:p> <a:old>"),
                () -> Run.load("--store", store, empty),
                () -> Run.dump("--store", store))) {
            Files.move(store, replaced);
            create(draft, "new");

            Run run = command.get();

            assertThat(run.exitCode()).as(run.err()).isZero();
            assertThat(run.err()).contains("was interrupted. The store is as it was");
            assertThat(objectsOf(store)).containsExactly("<a:old>");
            assertThat(store.getParent().toFile().list()).contains("town").isSubsetOf("town", "town.epp-cache");
        }
    }

    @Test
    void itIsPutBackThroughALinkOverAnEmptyFolderAndWithoutItsCopy() throws IOException {
        create(replaced, "old");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("stores/town"));
        assertThat(Run.dump("--store", link).out()).contains("<a:old>");

        Files.move(store, replaced);
        Files.createDirectory(store);
        assertThat(Run.dump("--store", store).out()).contains("<a:old>");
    }

    @Test
    void anOldStoreIsKeptIfAnotherHasBeenMadeUnderItsName() throws IOException {
        create(store, "other");
        create(replaced, "old");
        create(draft, "new");

        Run run = Run.load("--store", store, Files.writeString(folder.resolve("a.nt"), "<a:s> <a:p> <a:more> ."));

        assertThat(run.err()).containsOnlyOnce("left an earlier store in " + replaced.toRealPath());
        assertThat(Run.dump("--store", store).out()).contains("<a:other>", "<a:more>");
        assertThat(objectsOf(replaced)).containsExactly("<a:old>");
    }

    @Test
    void aCopyIsDeletedOnlyOnceNoProcessWritesToIt() throws IOException {
        create(store, "old");
        NativeStore running = new NativeStore(draft.toFile());
        running.init();
        try {
            assertThat(Run.dump("--store", store).failure(1)).endsWith("another process is using this store");
            assertThat(draft).isNotEmptyDirectory();
        } finally {
            running.shutDown();
        }

        assertThat(objectsOf(store)).containsExactly("<a:old>");
        assertThat(draft).doesNotExist();
    }

    private void create(Path target, String object) throws IOException {
        Path made = folder.resolve("made");
        Run.query("--store", made, "-e", "INSERT DATA { <a:s> <a:p> <a:" + object + "> }")
                .result();
        Files.createDirectories(target.getParent());
        Files.move(made, target);
    }

    private static List<String> objectsOf(Path store) {
        return Run.query("--store", store, "-e", "SELECT ?o { ?s ?p ?o }").rows();
    }
}

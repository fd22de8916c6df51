package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCommandTest {
    @TempDir
    Path folder;

    private Path store;
    private Path turtle;
    private Path trig;
    private Path broken;

    @BeforeEach
    void writeFiles() throws IOException {
        store = folder.resolve("store");
        turtle = Files.writeString(folder.resolve("a.ttl"), "@prefix my: <a:> . my:s my:p 1 .");
        trig = Files.writeString(folder.resolve("b.trig"), "<a:s> <a:p> 2 . <a:own> { <a:s> <a:p> 3 }");
        broken = Files.writeString(folder.resolve("c.ttl"), "<a:s> <a:p> 4 .\n<a:s> x:p 5 .\n");
    }

    @Test
    void itLoadsSeveralFilesWithTheirPrefixesAndSaysWhatItDid() {
        Run run = Run.load("--store", store, turtle, trig);
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).startsWith("epp: loaded 3 statements from 2 files into " + store);
        assertThat(contents()).containsExactly("1 ", "2 ", "3 <a:own>");
    }

    @Test
    void aGraphTakesTheStatementsThatNameNone() {
        Run.load("--store", store, turtle);
        Run.load("--store", store, "--graph", "a:given", trig);
        assertThat(contents()).containsExactly("1 ", "2 <a:given>", "3 <a:own>");
        assertThat(Run.load("--store", store, "--graph", "given", trig).failure(2))
                .contains("'given' is not a whole IRI");
    }

    @Test
    void aFaultLeavesNoNewStoreAndAnOldOneAsItWas() {
        assertThat(Run.load("--store", store, turtle, broken).failure(1)).startsWith(broken + ": line 2: ");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.ttl", "b.trig", "c.ttl");

        Run.load("--store", store, turtle);
        Run.load("--store", store, trig, broken).failure(1);
        assertThat(contents()).containsExactly("1 ");

        assertThat(Run.load("--store", store, "--lenient", broken).err()).contains("skipped 1 statement");
        assertThat(contents()).containsExactly("1 ", "4 ");
    }

    @Test
    void aLoadIntoACopyKeepsTheStoresDataAndItsOtherFiles() throws IOException {
        Run.load("--store", store, turtle);
        Path notes = Files.writeString(store.resolve("notes.txt"), "mine");
        Files.writeString(trig, "# Large beside the store.\n".repeat(10_000), StandardOpenOption.APPEND);
        Files.writeString(broken, "# So is this.\n".repeat(10_000), StandardOpenOption.APPEND);

        Run.load("--store", store, broken).failure(1);
        NativeStore other = new NativeStore(store.toFile());
        other.init();
        try {
            assertThat(Run.load("--store", store, trig).failure(1)).endsWith("another process is using this store");
        } finally {
            other.shutDown();
        }
        assertThat(Run.load("--store", store, trig).exitCode()).isZero();

        assertThat(contents()).containsExactly("1 ", "2 ", "3 <a:own>");
        assertThat(notes).hasContent("mine");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("a.ttl", "b.trig", "c.ttl", "store", "store.epp-cache");
    }

    @Test
    void whatPeopleDoInTheStoresFolderDuringALoadStaysDone() throws IOException {
        Run.load("--store", store, turtle);
        Path edited = Files.writeString(store.resolve("edited.txt"), "before");
        Path deleted = Files.writeString(store.resolve("deleted.txt"), "before");

        try (Writer log = Files.newBufferedWriter(store.resolve("load.log"))) {
            loadWhile(() -> {
                Files.writeString(Files.createDirectory(store.resolve("new")).resolve("added.txt"), "during");
                Files.writeString(edited, "during");
                Files.delete(deleted);
            });
            log.write("after");
        }

        assertThat(contents()).containsExactly("1 ", "2 ");
        assertThat(store.resolve("new/added.txt")).hasContent("during");
        assertThat(edited).hasContent("during");
        assertThat(deleted).doesNotExist();
        assertThat(store.resolve("load.log")).hasContent("after");
    }

    @Test
    void aFolderThatIsMadeDuringAFirstLoadKeepsItsFiles() {
        loadWhile(() -> Files.writeString(Files.createDirectory(store).resolve("added.txt"), "during"));

        assertThat(Run.dump("--store", store).result()).isEqualTo("<a:s> <a:p> \"2\"^^<" + XSD.INTEGER + "> .\n");
        assertThat(store.resolve("added.txt")).hasContent("during");
    }

    /** Loads standard input, and acts when that is first read. */
    private void loadWhile(IORunnable action) {
        InputStream acting = new InputStream() {
            @Override
            public int read() throws IOException {
                action.run();
                return -1;
            }
        };
        InputStream data = new ByteArrayInputStream("<a:s> <a:p> 2 .".getBytes(UTF_8));
        assertThat(Run.loadFrom(new SequenceInputStream(acting, data), "--store", store, "-")
                        .err())
                .startsWith("epp: loaded 1 statement");
    }

    private List<String> contents() {
        return Run.query(
                        "--store",
                        store,
                        "-e",
                        "SELECT ?o ?g { ?s my:p ?o OPTIONAL { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?o")
                .rows();
    }
}

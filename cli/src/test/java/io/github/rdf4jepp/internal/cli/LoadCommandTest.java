package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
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
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.ttl", "b.trig", "c.ttl", "store");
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

package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.eclipse.rdf4j.sail.lmdb.LmdbStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache beside a {@code --store}, for both kinds of store. */
class StoreCacheTest {
    private static final int EDGES = 300;
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { <a:0> <a:p>+ ?y }";

    @TempDir
    Path folder;

    private Path store;
    private Path cache;
    private Path chain;

    @BeforeEach
    void writeAChain() throws IOException {
        store = folder.resolve("town");
        cache = folder.resolve("town.epp-cache");
        chain = Files.write(
                folder.resolve("chain.nt"),
                IntStream.range(0, EDGES)
                        .mapToObj(i -> "<a:" + i + "> <a:p> <a:" + (i + 1) + "> .")
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "lmdb"})
    void aLoadLeavesTheCacheBuiltAndEveryCommandOpensEitherKind(String type) throws IOException {
        assertThat(Run.load("--store", store, "--type", type, chain).exitCode()).isZero();
        assertThat(store.resolve(type + "rdf.ver")).exists();
        assertThat(Run.dump("--store", store).result()).hasLineCount(EDGES);
        assertThat(scansForACount(type)).isZero();

        Run.query("--store", store, "-e", "DELETE DATA { <a:200> <a:p> <a:201> }")
                .result();
        assertThat(Run.query("--store", store, "-e", COUNT).rows()).containsExactly("200");
        assertThat(scansForACount(type)).isZero();

        Path notes = Files.writeString(store.resolve("notes.txt"), "mine");
        Run.load("--store", store, chain, Files.writeString(folder.resolve("broken.nt"), "<a:s> <a:p> ."))
                .failure(1);
        assertThat(Run.query("--store", store, "-e", COUNT).rows()).containsExactly("200");
        assertThat(Run.load("--store", store, chain).err()).hasLineCount(1);
        assertThat(Run.query("--store", store, "-e", COUNT).rows()).containsExactly("" + EDGES);
        assertThat(notes).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("town", "town.epp-cache", "chain.nt", "broken.nt");

        FileUtils.deleteDirectory(cache.toFile());
        assertThat(Run.query("--store", store, "-e", COUNT).rows()).containsExactly("" + EDGES);
    }

    @Test
    void aStoreKeepsItsType() {
        Run.load("--store", store, "--type", "lmdb", chain);

        assertThat(Run.load("--store", store, "--type", "native", chain).failure(1))
                .contains("type is lmdb", "epp dump");
        assertThat(Run.load("--store", store, "--type", "rocks", chain).failure(2))
                .contains("native", "lmdb");
    }

    @Test
    void theCacheCanBeElsewhereOrOff() {
        Run.load("--store", store, "--set", "cacheDisk=0", chain);
        Run.query("--store", store, "--set", "cacheDisk=0", "-e", COUNT).result();
        Run.load("--store", store, "--set", "cacheDirectory=" + folder.resolve("elsewhere"), chain);

        assertThat(cache).doesNotExist();
        assertThat(folder.resolve("elsewhere/mark.epp")).exists();
    }

    private long scansForACount(String type) {
        EppSail sail =
                new EppSail(type.equals("lmdb") ? new LmdbStore(store.toFile()) : new NativeStore(store.toFile()));
        sail.setSettings(Settings.DEFAULTS
                .with(Settings.CACHE_DIRECTORY, cache.toString())
                .with(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS)
                .with(Settings.REASONING, false));
        SailRepository repository = new SailRepository(sail);
        try {
            Repositories.tupleQuery(repository, COUNT, QueryResults::asList);
            assertThat(sail.getCacheStatistics().entries()).isOne();
            return sail.getCacheStatistics().builds();
        } finally {
            repository.shutDown();
        }
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the cache on disk keeps, where, and what it does when it cannot. */
class DiskCacheTest {
    private static final int EDGES = 20_000;
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { :n0 :p+ ?y }";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void aBuiltCacheServesQueriesThatNeverRanAndLeavesTheStoresFolderAsItWouldBe(Store store) throws IOException {
        Model data = Graphs.chain(EDGES);
        IntStream.range(0, EDGES).forEach(i -> data.add(Graphs.node(i), iri("size"), Values.literal(i)));
        try (EppRepository plain = new EppRepository(store.create(folder.resolve("plain")), Settings.DEFAULTS)) {
            plain.load(data);
        }
        try (EppRepository repository = open(store, Settings.DEFAULTS)) {
            repository.load(data).sail().buildCache();
        }

        try (EppRepository repository = open(store, Settings.DEFAULTS);
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(repository.select(COUNT)).isEqualTo(rows("" + EDGES));
            assertThat(repository.select("SELECT ?s { ?s ?p :n9 }")).isEqualTo(rows(":n8"));
            assertThat(connection
                            .prepareTupleQuery(Terms.PREFIXES + "SELECT * { ?s :size ?n FILTER(?n > 19990) }")
                            .explain(Explanation.Level.Optimized)
                            .toString())
                    .contains("IndexScan");
            assertThat(repository.sail().getCacheStatistics().builds()).isZero();
        }
        assertThat(folder.resolve("store").toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("plain").toFile().list());
        assertThat(Files.getPosixFilePermissions(cache())).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        for (File file : files()) {
            assertThat(Files.getPosixFilePermissions(file.toPath()))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void anAdjacencyThatIsLargerThanBothBudgetsIsBuiltInFilesAndFollowsCommits(Store store) {
        Settings small = Settings.DEFAULTS
                .with(Settings.CACHE_MEMORY, ByteSize.parse("96k"))
                .with(Settings.QUERY_MEMORY, ByteSize.parse("384k"))
                .with(Settings.THREADS, 1);
        try (EppRepository repository = open(store, small)) {
            repository.load(Graphs.chain(EDGES));

            assertThat(repository.select(COUNT)).isEqualTo(rows("" + EDGES));
            assertThat(repository.sail().getCacheStatistics().builds()).isOne();
            assertThat(repository.sail().getCacheStatistics().bytes()).isLessThan(4L * EDGES);
            repository.update("DELETE DATA { :n100 :p :n101 }");
        }
        try (EppRepository repository = open(store, small)) {
            assertThat(repository.select(COUNT)).isEqualTo(rows("100"));
            assertThat(repository.select("SELECT (COUNT(*) AS ?n) { ?x :p+ :n200 }"))
                    .isEqualTo(rows("99"));
            assertThat(repository.sail().getCacheStatistics().builds()).isZero();
            assertThat(repository.sail().getCacheStatistics().entries()).isOne();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void whatAQueryBuildsAfterASaveThatItOutlastsIsSavedToo(Store store) {
        String grouping = "SELECT (COUNT(DISTINCT ?y) AS ?n) { ?x :q ?y }";
        Settings settings = Settings.DEFAULTS.with(Settings.REASONING, false);
        try (EppRepository repository = open(store, settings);
                RepositoryConnection connection = repository.getConnection()) {
            repository.load(Graphs.chain(50, iri("q")));
            try (TupleQueryResult rows =
                    connection.prepareTupleQuery(Terms.PREFIXES + grouping).evaluate()) {
                repository.sail().buildCache();
                assertThat(rows.hasNext()).isTrue();
            }
        }
        try (EppRepository repository = open(store, settings)) {
            assertThat(repository.select(grouping)).isEqualTo(rows("50"));
            assertThat(repository.sail().getCacheStatistics().hits()).isPositive();
            assertThat(repository.sail().getCacheStatistics().builds()).isZero();
        }
    }

    @Test
    void itKeepsToItsBudgetAlsoWhenThatIsLowered() {
        for (String budget : List.of("1m", "200k", "1k")) {
            ByteSize size = ByteSize.parse(budget);
            try (EppRepository repository = open(Store.NATIVE, Settings.DEFAULTS.with(Settings.CACHE_DISK, size))) {
                repository.load(Graphs.chain(EDGES)).sail().buildCache();

                assertThat(repository.select(COUNT)).isEqualTo(rows("" + EDGES));
            }
            assertThat(FileUtils.sizeOfDirectory(cache().toFile())).isLessThanOrEqualTo(size.bytes());
        }
    }

    @Test
    void aFolderThatCannotBeMadeCostsNoAnswerAndOtherFilesInOneThatCanAreLeftAlone() throws IOException {
        Files.writeString(cache(), "a file in the way");
        try (EppRepository repository = open(Store.NATIVE, Settings.DEFAULTS)) {
            repository.load(Graphs.chain(EDGES)).sail().buildCache();

            assertThat(repository.select(COUNT)).isEqualTo(rows("" + EDGES));
        }
        Files.delete(cache());
        Path notes = Files.writeString(Files.createDirectory(cache()).resolve("notes.epp"), "mine");
        try (EppRepository repository = open(Store.NATIVE, Settings.DEFAULTS)) {
            repository.sail().buildCache();
        }

        assertThat(notes).hasContent("mine");
        assertThat(files()).hasSizeGreaterThan(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void theCacheOfAStoreIsNotUsedForACopyOfIt(Store store) throws IOException {
        try (EppRepository repository = open(store, Settings.DEFAULTS)) {
            repository.load(Graphs.chain(EDGES)).sail().buildCache();
        }
        FileUtils.moveDirectory(
                folder.resolve("store").toFile(), folder.resolve("original").toFile());
        FileUtils.copyDirectory(
                folder.resolve("original").toFile(), folder.resolve("store").toFile());

        try (EppRepository repository = open(store, Settings.DEFAULTS)) {
            assertThat(repository.select(COUNT)).isEqualTo(rows("" + EDGES));
            assertThat(repository.sail().getCacheStatistics().builds()).isOne();
        }
    }

    @Test
    void aQuietStoreGetsItsMarkWhichGoesBeforeAWriteAndStaysAwayWhileACommitIsOnlyInMemory()
            throws InterruptedException {
        Path mark = cache().resolve("mark.epp");
        try (EppRepository repository = open(Store.NATIVE, Settings.DEFAULTS);
                RepositoryConnection reader = repository.getConnection()) {
            repository.load(Graphs.chain(EDGES)).select(COUNT);
            for (long end = System.nanoTime() + PATIENCE.toNanos(); !Files.exists(mark) && System.nanoTime() < end; ) {
                Thread.sleep(20);
            }
            assertThat(mark).exists();

            reader.begin(IsolationLevels.SNAPSHOT);
            reader.hasStatement(null, null, null, false);
            repository.update("DELETE DATA { :n100 :p :n101 }");
            repository.sail().buildCache();
            assertThat(mark).doesNotExist();

            reader.rollback();
            repository.sail().buildCache();
            assertThat(mark).exists();
        }
    }

    @ParameterizedTest
    @CsvSource({"NATIVE, false", "NATIVE, true", "LMDB, false", "LMDB, true"})
    void aKilledProcessLeavesACacheThatIsUsedOnlyIfItWroteNothingAfterSaving(Store store, boolean writes)
            throws Exception {
        Process killed = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Killed.class.getName(),
                        folder.toString(),
                        store.name(),
                        String.valueOf(writes))
                .redirectErrorStream(true)
                .start();
        String output = new String(killed.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(killed.waitFor()).as(output).isEqualTo(Killed.EXIT_CODE);

        try (EppRepository repository = open(
                store,
                Settings.DEFAULTS
                        .with(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS)
                        .with(Settings.REASONING, false))) {
            assertThat(repository.select(COUNT)).isEqualTo(rows(writes ? "100" : "1000"));
            assertThat(repository.sail().getCacheStatistics().builds()).isEqualTo(writes ? 1 : 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void aShutdownThatIsOutOfTimeDropsTheCacheAndKeepsTheData(Store store) throws Exception {
        Settings always = Settings.DEFAULTS.with(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        EppRepository first = open(store, always);
        first.load(Graphs.chain(EDGES)).sail().buildCache();
        first.update("DELETE DATA { :n100 :p :n101 }");
        Supervision shutdown = new Supervision();
        shutdown.stop("out of time");
        shutdown.during(Executors.callable(first::close));

        try (EppRepository repository = open(store, always)) {
            assertThat(repository.select(COUNT)).isEqualTo(rows("100"));
            assertThat(repository.sail().getCacheStatistics().builds()).isPositive();
        }
    }

    /** Saves a cache, maybe writes, and ends without closing anything. */
    static final class Killed {
        static final int EXIT_CODE = 137;

        private Killed() {}

        public static void main(String[] arguments) {
            EppRepository repository = open(Path.of(arguments[0]), Store.valueOf(arguments[1]), Settings.DEFAULTS);
            repository.load(Graphs.chain(1000)).sail().buildCache();
            if (Boolean.parseBoolean(arguments[2])) {
                repository.update("DELETE DATA { :n100 :p :n101 }");
            }
            Runtime.getRuntime().halt(EXIT_CODE);
        }
    }

    private EppRepository open(Store store, Settings settings) {
        return open(folder, store, settings);
    }

    private static EppRepository open(Path parent, Store store, Settings settings) {
        return new EppRepository(
                store.create(parent.resolve("store")),
                settings.with(Settings.CACHE_DIRECTORY, parent.resolve("cache").toString()));
    }

    private Path cache() {
        return folder.resolve("cache");
    }

    private Collection<File> files() {
        return FileUtils.listFiles(cache().toFile(), null, false);
    }
}

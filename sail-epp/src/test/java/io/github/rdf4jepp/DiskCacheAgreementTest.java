package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever happens to a store and to its cache on disk, the answers are those of a store in memory that caches nothing. */
class DiskCacheAgreementTest {
    private static final int STEPS = 60;
    private static final int NODES = 1500;
    private static final List<String> QUERIES = List.of(
            "SELECT (COUNT(*) AS ?n) { :n1 :p+ ?y }",
            "SELECT ?y (COUNT(*) AS ?n) { ?x :q ?y } GROUP BY ?y",
            "SELECT * { ?x ?p :n7 }",
            "SELECT ?p (COUNT(*) AS ?n) { ?x ?p ?y } GROUP BY ?p",
            "SELECT * { GRAPH ?g { ?x :q ?y } FILTER(?x = :n3) }",
            "SELECT * FROM :g1 { ?x :q :n2 }",
            "SELECT (COUNT(*) AS ?n) { ?x a :Top }",
            "SELECT (SUM(?y) AS ?sum) { ?x :size ?y }",
            "SELECT * { ?x :size ?y FILTER(?y > 1490) }",
            "SELECT ?l { ?x :label ?l FILTER(CONTAINS(?l, \"é 14\") && LANG(?l) != \"de\") }",
            "SELECT (MAX(?l) AS ?last) (COUNT(DISTINCT DATATYPE(?l)) AS ?types) { ?x :label ?l }");

    @TempDir
    Path parent;

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void answersAreThoseWithoutACacheAndACleanRestartBuildsNothing(Store store) throws IOException {
        for (long seed : Seeds.forRounds(4)) {
            try (Round round = new Round(store, parent.resolve("seed-" + seed), seed)) {
                for (int step = 0; step < STEPS; step++) {
                    round.step();
                }
            }
        }
    }

    private static final class Round implements AutoCloseable {
        private final Store store;
        private final Path data;
        private final Path cache;
        private final Path copies;
        private final Dice dice;
        private final boolean isHeapSmall;
        private final List<String> history = new ArrayList<>();
        private final EppRepository expected = new EppRepository(new MemoryStore(), AdjacencyPolicy.NEVER);
        private EppRepository actual;
        private RepositoryConnection reader;
        private Model backedUp;

        Round(Store store, Path folder, long seed) {
            this.store = store;
            this.data = folder.resolve("store");
            this.cache = folder.resolve("cache");
            this.copies = folder.resolve("copies");
            this.dice = new Dice(seed);
            this.isHeapSmall = seed % 2 == 0;
            expected.sail().setReasoning(!isHeapSmall);
            history.add("seed " + seed);
            open();
            write(connection -> IntStream.range(0, 4 * NODES).forEach(i -> add(connection, i % 4, i / 4)));
            write(connection -> connection.add(iri("C"), RDFS.SUBCLASSOF, iri("Top")));
        }

        void step() throws IOException {
            int choice = dice.below(16);
            history.add("step " + choice);
            switch (choice) {
                case 0 -> restartCleanly();
                case 1 -> kill();
                case 2 -> whileClosed(this::writeWithoutTheSail);
                case 3 -> whileClosed(backedUp == null || dice.oneIn(3) ? this::backUp : this::restore);
                case 4 -> whileClosed(this::damage);
                case 5 -> actual.sail().buildCache();
                case 6 -> toggleReader();
                case 7 -> FileUtils.deleteQuietly(cache.toFile());
                case 8 -> writePastTheSail();
                default -> write(change());
            }
            for (int queries = 0; queries < 3; queries++) {
                check(dice.pick(QUERIES));
            }
        }

        private void check(String query) {
            assertThat(actual.select(query)).as("%s after %s", query, history).isEqualTo(expected.select(query));
        }

        private void restartCleanly() throws IOException {
            closeReader();
            if (isHeapSmall) {
                // What the heap has evicted before a shut-down is not saved, unless all was built.
                actual.sail().buildCache();
            }
            List<String> queries = isHeapSmall ? QUERIES.subList(0, 4) : QUERIES;
            queries.forEach(this::check);
            whileClosed(() -> {});
            queries.forEach(this::check);
            CacheStatistics statistics = actual.sail().getCacheStatistics();
            assertThat(statistics.hits()).as("hits after %s", history).isPositive();
            assertThat(statistics.builds()).as("scans after %s", history).isZero();
        }

        /** The cache stays as it is at this moment, and hears nothing of the end. */
        private void kill() throws IOException {
            Path frozen = copies.resolve("frozen");
            replace(frozen, cache);
            whileClosed(() -> replace(cache, frozen));
        }

        private void backUp() throws IOException {
            replace(copies.resolve("store"), data);
            replace(copies.resolve("cache"), cache);
            backedUp = expected.stored();
        }

        /** Writes over the files, so that each keeps its inode, and gets the size and the time that it had. */
        private void restore() throws IOException {
            if (dice.oneIn(3)) {
                replace(cache, copies.resolve("cache"));
                return;
            }
            try (Stream<Path> files = Files.walk(copies.resolve("store"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path target = data.resolve(copies.resolve("store").relativize(file));
                    Files.setLastModifiedTime(
                            Files.write(target, Files.readAllBytes(file)), Files.getLastModifiedTime(file));
                }
            }
            expected.load(backedUp);
        }

        private void damage() throws IOException {
            List<File> files =
                    Files.exists(cache) ? List.copyOf(FileUtils.listFiles(cache.toFile(), null, false)) : List.of();
            for (int left = files.isEmpty() ? 0 : 1 + dice.below(4); left > 0; left--) {
                Path file = dice.pick(files).toPath();
                byte[] bytes =
                        Files.readAllBytes(dice.oneIn(4) ? dice.pick(files).toPath() : file);
                if (bytes.length > 0 && dice.oneIn(2)) {
                    bytes[dice.below(bytes.length)] ^= (byte) (1 << dice.below(Byte.SIZE));
                } else if (dice.oneIn(2)) {
                    bytes = Arrays.copyOf(bytes, dice.below(bytes.length + 1));
                }
                Files.write(file, bytes);
            }
        }

        private void writeWithoutTheSail() {
            Consumer<RepositoryConnection> change = change();
            SailRepository bare = new SailRepository(store.create(data));
            Repositories.consume(bare, change);
            bare.shutDown();
            Repositories.consume(expected, change);
        }

        private void writePastTheSail() {
            Consumer<RepositoryConnection> change = change();
            Repositories.consume(new SailRepository(actual.sail().getBaseSail()), change);
            Repositories.consume(expected, change);
        }

        private void write(Consumer<RepositoryConnection> change) {
            try (RepositoryConnection connection = actual.getConnection()) {
                connection.begin(
                        reader == null && dice.oneIn(6) ? IsolationLevels.NONE : IsolationLevels.SNAPSHOT_READ);
                change.accept(connection);
                connection.commit();
            }
            Repositories.consume(expected, change);
        }

        /** Terms lose their last triple, and new ones may get their ids. */
        private Consumer<RepositoryConnection> change() {
            int kind = dice.below(4);
            int node = dice.oneIn(2) ? dice.below(10) : NODES - dice.below(12);
            int fresh = NODES + dice.below(100);
            int many = dice.oneIn(6) ? 300 : 1;
            return dice.oneIn(2)
                    ? connection -> IntStream.range(0, many).forEach(i -> add(connection, kind, fresh + i))
                    : dice.oneOf(
                            connection -> connection.remove(Graphs.node(node), null, null),
                            connection -> connection.remove((Resource) null, null, Graphs.node(node)),
                            connection -> connection.remove(Graphs.node(fresh), iri("label"), null),
                            connection -> connection.add(Graphs.node(node), RDF.TYPE, iri("C")),
                            connection -> connection.add(Graphs.node(node), iri("p"), Graphs.node(7)));
        }

        private static void add(RepositoryConnection connection, int kind, int number) {
            IRI node = Graphs.node(number);
            String text = "é " + number;
            switch (kind) {
                case 0 -> connection.add(Graphs.node(number / 2), iri("p"), node);
                case 1 -> connection.add(node, iri("q"), Graphs.node(number % 9), iri("g" + number % 3));
                case 2 -> connection.add(node, iri("size"), Values.literal(BigInteger.valueOf(number)));
                default ->
                    connection.add(
                            node,
                            iri("label"),
                            number % 7 == 0
                                    ? Values.literal(text, iri("type" + number % 5))
                                    : Values.literal(
                                            text, List.of("en", "de", "fr").get(number % 3)));
            }
        }

        /** While a reader is open, the store keeps commits in memory. */
        private void toggleReader() {
            if (reader == null) {
                reader = actual.getConnection();
                reader.begin(IsolationLevels.SNAPSHOT);
                reader.hasStatement(null, null, null, false);
            } else {
                closeReader();
            }
        }

        private void closeReader() {
            if (reader != null) {
                reader.rollback();
                reader.close();
                reader = null;
            }
        }

        private void whileClosed(FileWork work) throws IOException {
            closeReader();
            actual.close();
            work.run();
            open();
        }

        private void open() {
            Settings settings = Settings.DEFAULTS
                    .with(Settings.CACHE_DIRECTORY, cache.toString())
                    .with(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
            actual = new EppRepository(
                    store.create(data),
                    isHeapSmall
                            ? settings.with(Settings.CACHE_MEMORY, ByteSize.parse("32k"))
                                    .with(Settings.REASONING, false)
                            : settings);
        }

        private static void replace(Path target, Path source) throws IOException {
            FileUtils.deleteDirectory(target.toFile());
            if (Files.exists(source)) {
                FileUtils.copyDirectory(source.toFile(), target.toFile());
            }
        }

        @Override
        public void close() {
            closeReader();
            actual.close();
            expected.close();
        }
    }

    private interface FileWork {
        void run() throws IOException;
    }
}

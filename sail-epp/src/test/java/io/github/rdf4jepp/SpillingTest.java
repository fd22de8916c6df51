package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that are far larger than the query's budget. */
@Isolated("it moves the folder of temporary files")
class SpillingTest {
    private static final int SIDE = 150;
    private static final ByteSize SMALL = ByteSize.parse("64k");
    private static final String PAIRS = "?a :size ?m . ?b :size ?n";

    private final EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.NEVER);

    @BeforeEach
    void load() {
        Model data = new LinkedHashModel();
        for (int i = 0; i < SIDE; i++) {
            data.add(Graphs.node(i), iri("size"), Values.literal(i * 37 % SIDE));
        }
        repository.load(data);
    }

    @AfterEach
    void close() {
        repository.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT DISTINCT ?a ?n { %s }",
                "SELECT DISTINCT (CONCAT(STR(?a), 'é', STR(?n)) AS ?text) { %s }",
                "SELECT ?a ?b { %s } ORDER BY DESC(?m * 1000 + ?n)",
                "SELECT ?a ?b { %s } ORDER BY ?n DESC(?a) LIMIT 9000 OFFSET 11",
                "SELECT ?a ?n (COUNT(*) AS ?c) (SUM(?m / 2) AS ?s) (MAX(?b) AS ?x) { %s } GROUP BY ?a ?n",
                "SELECT ?a (COUNT(DISTINCT ?n) AS ?c) (STRLEN(GROUP_CONCAT(?b)) AS ?l) { %s } GROUP BY ?a",
                "SELECT (COUNT(DISTINCT *) AS ?c) { %s }",
                "SELECT ?c ?n { ?c :size ?m { SELECT ?m ?n { %s } LIMIT 100000 } }"
            })
    void theRowsAreThoseOfALargeBudget(String form) {
        String query = form.formatted(PAIRS);
        List<BindingSet> expected = rowsInOrder(query);
        repository.sail().set(Settings.QUERY_MEMORY, SMALL);
        assertThat(rowsInOrder(query)).isNotEmpty().isEqualTo(expected);
    }

    @Test
    void withNowhereToSpillTheErrorNamesTheSettingAndTheFolder(@TempDir Path folder) {
        repository.sail().set(Settings.QUERY_MEMORY, SMALL);
        String before =
                System.setProperty("java.io.tmpdir", folder.resolve("absent").toString());
        try {
            assertThatThrownBy(() -> rowsInOrder("SELECT DISTINCT ?a ?n { " + PAIRS + " }"))
                    .isInstanceOf(QueryEvaluationException.class)
                    .hasMessageContainingAll(Settings.QUERY_MEMORY.key(), "absent");
        } finally {
            System.setProperty("java.io.tmpdir", before);
        }
    }

    private List<BindingSet> rowsInOrder(String query) {
        try (RepositoryConnection connection = repository.getConnection()) {
            return QueryResults.asList(
                    connection.prepareTupleQuery(Terms.PREFIXES + query).evaluate());
        }
    }

    /** The query is held up for longer than a closing thread waits, and then goes on writing to its file. */
    @Test
    void closingAQueryThatSpillsAndIsSlowToStopEndsItAsInterrupted() throws Exception {
        CountDownLatch isHeld = new CountDownLatch(1);
        CountDownLatch isClosed = new CountDownLatch(1);
        AtomicInteger calls = new AtomicInteger();
        Function hold = new Function() {
            @Override
            public String getURI() {
                return Terms.EXAMPLE + "hold";
            }

            @Override
            public Value evaluate(ValueFactory values, Value... arguments) {
                if (calls.incrementAndGet() == 50_000) {
                    isHeld.countDown();
                    assertThatNoException().isThrownBy(isClosed::await);
                }
                return arguments[0];
            }
        };
        FunctionRegistry.getInstance().add(hold);
        try (EppRepository small = EppRepository.holding("").load(Graphs.chain(400));
                RepositoryConnection connection = small.getConnection()) {
            small.sail().set(Settings.QUERY_MEMORY, ByteSize.parse("256k"));
            TupleQueryResult rows = connection
                    .prepareTupleQuery(Terms.PREFIXES
                            + "SELECT * { ?a :p ?b . ?c :p ?d } ORDER BY :hold(CONCAT(STR(?a), STR(?d)))")
                    .evaluate();
            CompletableFuture<Boolean> first = CompletableFuture.supplyAsync(rows::hasNext);
            isHeld.await();
            long files = openSpillFiles();
            rows.close();
            assertThat(openSpillFiles()).as("files while the query still runs").isEqualTo(files);
            isClosed.countDown();

            assertThatThrownBy(first::join).hasCauseInstanceOf(QueryInterruptedException.class);
            assertThat(openSpillFiles()).isLessThan(Math.max(1, files));
        } finally {
            isClosed.countDown();
            FunctionRegistry.getInstance().remove(hold);
        }
    }

    /** Zero on a system that does not list a process's files. */
    private static long openSpillFiles() throws IOException {
        long count = 0;
        for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
            count += descriptor.exists()
                            && Files.readSymbolicLink(descriptor.toPath())
                                    .toString()
                                    .contains(".spill")
                    ? 1
                    : 0;
        }
        return count;
    }
}

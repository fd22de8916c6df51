package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The stores live through all cases, so each case also tests that nothing of the one before is remembered. */
class ConformanceCasesTest {
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();

    @BeforeAll
    static void open(@TempDir Path folder) {
        for (Store store : Store.values()) {
            REPOSITORIES.add(new EppRepository(store, AdjacencyPolicy.NEVER, folder));
            REPOSITORIES.add(new EppRepository(store, AdjacencyPolicy.ALWAYS, folder));
        }
    }

    @AfterAll
    static void close() {
        THREADS.shutdown();
        REPOSITORIES.forEach(EppRepository::close);
    }

    @TestFactory
    Stream<DynamicTest> everyCaseHoldsOnEveryStoreWithAndWithoutAdjacency() {
        return Stream.of(
                        ConformanceCase.FILES,
                        ConformanceCase.FORMS,
                        List.of("regressions", "walks", "owl", "joins", "reported-joins"))
                .flatMap(List::stream)
                .flatMap(file -> ConformanceCase.read(file).stream())
                .map(example -> dynamicTest(example.id(), () -> check(example)));
    }

    @TestFactory
    Stream<DynamicTest> everyCaseAboutValuesHoldsThereToo() {
        return ConformanceCase.VALUES.stream()
                .flatMap(file -> ConformanceCase.read(file).stream())
                .map(example -> dynamicTest(example.id(), () -> check(example)));
    }

    @TestFactory
    Stream<DynamicTest> everyCaseAboutRulesHoldsThereToo() {
        return ConformanceCase.RULES.stream()
                .flatMap(file -> ConformanceCase.read(file).stream())
                .map(example -> dynamicTest(example.id(), () -> check(example)));
    }

    /** On all stores at once, since those on disk mostly wait for their commits. */
    private static void check(ConformanceCase example) throws Throwable {
        List<Callable<Object>> checks = REPOSITORIES.stream()
                .filter(repository ->
                        !example.quotesTriples() || repository.sail().getBaseSail() instanceof MemoryStore)
                .map(repository -> Executors.callable(() -> check(example, repository)))
                .toList();
        for (Future<Object> outcome : THREADS.invokeAll(checks)) {
            try {
                outcome.get();
            } catch (ExecutionException failure) {
                throw failure.getCause();
            }
        }
    }

    private static void check(ConformanceCase example, EppRepository repository) {
        repository.load(example.model()).sail().setReasoning(example.reasoning());
        repository.sail().set(Settings.RULES, example.rules());
        repository.sail().set(Settings.SHACL_RULES, example.shaclRules());
        String description = example.id() + " on " + repository + "\n"
                + Objects.requireNonNullElse(example.update(), example.query());
        if (example.malformed()) {
            assertThatThrownBy(() -> repository.select(example.query()), "%s", description)
                    .isInstanceOf(MalformedQueryException.class);
        } else {
            try (RepositoryConnection connection = repository.getConnection()) {
                assertThat(example.mismatch(connection)).as("%s", description).isEmpty();
            }
        }
    }
}

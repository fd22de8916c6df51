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
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The stores live through all cases, so each case also tests that nothing of the one before is remembered. */
class ConformanceCasesTest {
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();

    @BeforeAll
    static void open(@TempDir Path folder) {
        for (Store store : Store.values()) {
            REPOSITORIES.add(new EppRepository(store, AdjacencyPolicy.NEVER, folder));
            REPOSITORIES.add(new EppRepository(store, AdjacencyPolicy.ALWAYS, folder));
        }
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @TestFactory
    Stream<DynamicTest> everyCaseHoldsOnEveryStoreWithAndWithoutAdjacency() {
        return Stream.concat(
                        ConformanceCase.FILES.stream(),
                        Stream.of("regressions", "walks", "owl", "joins", "reported-joins"))
                .flatMap(file -> ConformanceCase.read(file).stream())
                .map(example -> dynamicTest(example.id(), () -> check(example)));
    }

    private static void check(ConformanceCase example) {
        Model data = example.model();
        for (EppRepository repository : REPOSITORIES) {
            repository.load(data).sail().setReasoning(example.reasoning());
            repository.sail().set(Settings.RULES, example.rules());
            String description = example.id() + " on " + repository + "\n" + example.query();
            if (example.malformed()) {
                assertThatThrownBy(() -> repository.select(example.query()), "%s", description)
                        .isInstanceOf(MalformedQueryException.class);
            } else {
                assertThat(repository.select(example.query()))
                        .as("%s", description)
                        .isEqualTo(example.rows());
            }
        }
    }
}

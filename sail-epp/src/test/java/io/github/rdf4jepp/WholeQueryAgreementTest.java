package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomData.Schema;
import io.github.rdf4jepp.naive.RandomWholeQueries;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nested whole queries against the naive evaluator. A round makes data, picks a repository and asks it. */
class WholeQueryAgreementTest {
    private static final int ROUNDS = 200;
    private static final int QUERIES_A_ROUND = 20;
    private static final int FAILURES_SHOWN = Integer.getInteger("epp.failures", 10);
    private static final Pattern LEFT_OUT = Pattern.compile(System.getProperty("epp.without", "(?!)"));

    private final Map<Store, List<EppRepository>> repositories = new EnumMap<>(Store.class);
    private final List<Failure> failures = new ArrayList<>();
    private int compared;
    private int empty;
    private int passedOver;

    private record Failure(
            long seed, Trial trial, EppRepository repository, boolean rewrites, Question question, String difference) {
        String describe() {
            return "seed " + seed + ", rewrites " + (rewrites ? "on" : "off") + ": "
                    + withRewrites(repository, rewrites, () -> trial.shrunk(repository, question, difference));
        }
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        for (Store store : Store.values()) {
            for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
                repositories
                        .computeIfAbsent(store, key -> new ArrayList<>())
                        .add(new EppRepository(store, policy, folder));
            }
        }
    }

    @AfterEach
    void close() {
        repositories.values().forEach(ofStore -> ofStore.forEach(EppRepository::close));
    }

    @Test
    void nestedQueriesGiveTheRowsOfTheStandardsAlgebra() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            round(seed);
        }
        String tally = "%d of %d answers differ; %d were empty, and %d more queries had no single small answer"
                .formatted(failures.size(), compared, empty, passedOver);
        System.out.println(tally);
        assertThat(failures)
                .withFailMessage(() -> tally + "\n" + shortestFailures())
                .isEmpty();
        if (Seeds.rounds(ROUNDS) >= ROUNDS) {
            assertThat(empty).as("empty answers").isLessThan(compared / 3);
            assertThat(passedOver).as("queries passed over").isLessThan(compared / 10);
        }
    }

    private static <T> T withRewrites(EppRepository repository, boolean rewrites, Supplier<T> work) {
        return rewrites ? work.get() : Internals.withoutRewrites(repository.sail(), work);
    }

    private void round(long seed) {
        Dice dice = new Dice(seed);
        EppRepository repository =
                dice.pick(repositories.get(dice.oneIn(5) ? dice.oneOf(Store.NATIVE, Store.LMDB) : Store.MEMORY));
        boolean reasoning = dice.oneIn(3);
        Schema schema = reasoning ? dice.oneOf(Schema.ORDINARY, Schema.REFLECTIVE) : Schema.NONE;
        RandomData data = new RandomData(dice, 3 + dice.below(4), schema, dice.oneIn(2), dice.oneIn(3));
        Trial trial = new Trial(data.model(), reasoning, List.of());
        trial.setUp(repository);
        Model visible = trial.visible();
        RandomWholeQueries queries = new RandomWholeQueries(dice, data, visible);
        for (int asked = 0; asked < QUERIES_A_ROUND; ) {
            Question question = queries.query();
            Optional<List<List<String>>> expected = question.expected(visible);
            if (expected.isEmpty()) {
                passedOver++;
                continue;
            }
            asked++;
            if (!LEFT_OUT.matcher(question.toString()).find()) {
                compare(seed, trial, repository, question, visible, expected.get());
            }
        }
    }

    private void compare(
            long seed,
            Trial trial,
            EppRepository repository,
            Question question,
            Model visible,
            List<List<String>> expected) {
        compared++;
        empty += expected.isEmpty() ? 1 : 0;
        // Off comes first, so that a failure with rewrites on is the fault of a rewrite.
        for (boolean rewrites : List.of(false, true)) {
            Optional<String> difference = withRewrites(repository, rewrites, () -> {
                try (RepositoryConnection connection = repository.getConnection()) {
                    return Trial.difference(connection, question, visible, expected);
                }
            });
            if (difference.isPresent()) {
                failures.add(new Failure(seed, trial, repository, rewrites, question, difference.get()));
                return;
            }
        }
    }

    private String shortestFailures() {
        return failures.stream()
                .sorted(Comparator.comparingInt(
                        failure -> failure.question().toString().length()))
                .limit(FAILURES_SHOWN)
                .map(Failure::describe)
                .collect(Collectors.joining("\n"));
    }
}

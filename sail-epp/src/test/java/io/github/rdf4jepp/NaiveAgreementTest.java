package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomData.Schema;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole SAIL against the naive evaluator. A round makes data, asks, changes the data a little, and asks again. */
class NaiveAgreementTest {
    private static final int ROUNDS = 60;
    private static final int QUERIES_A_STATE = 5;
    private static final int MOST_FAILURES = 25;

    private final List<EppRepository> repositories = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private boolean annotates;
    private int compared;
    private int tooLarge;

    @BeforeEach
    void open(@TempDir Path folder) {
        for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
            repositories.add(new EppRepository(Store.MEMORY, policy, folder));
        }
        repositories.add(new EppRepository(Store.NATIVE, AdjacencyPolicy.ALWAYS, folder));
        repositories.add(new EppRepository(Store.LMDB, AdjacencyPolicy.AUTO, folder));
        repositories.add(new EppRepository(new NotifyingSailWrapper(new MemoryStore()), AdjacencyPolicy.ALWAYS));
    }

    @AfterEach
    void close() {
        repositories.forEach(EppRepository::close);
    }

    @Test
    void standardPathsAgree() {
        onSmallGraphs(dice -> Set.of());
    }

    @Test
    void extendedPathsAgree() {
        onSmallGraphs(dice -> Set.of(Feature.EXTENDED));
    }

    @Test
    void testsThatReadOuterVariablesAgree() {
        onSmallGraphs(dice -> Set.of(Feature.EXTENDED, Feature.OUTER_VALUES));
    }

    @Test
    void axesAndConstraintsAgree() {
        onSmallGraphs(dice -> Set.of(Feature.EXTENDED, Feature.AXES));
    }

    @Test
    void pathVariablesAgree() {
        onSmallGraphs(dice -> mix(dice, Feature.VARIABLES, Feature.EXTENDED, Feature.AXES));
    }

    @Test
    void namedPathsAgree() {
        onSmallGraphs(dice -> mix(dice, Feature.NAMED, Feature.EXTENDED, Feature.AXES, Feature.VARIABLES));
    }

    @Test
    void shortestWalksAgreeAndTheirStepsAreMatchingWalks() {
        onSmallGraphs(dice -> mix(dice, Feature.SHORTEST, Feature.values()));
    }

    @Test
    void selectedWalksAreThoseOfANaiveListing() {
        onWalks();
    }

    @Test
    void soAreThoseWhoseCostsStandOnQuotedTriples() {
        List<EppRepository> onDisk = repositories.subList(AdjacencyPolicy.values().length, repositories.size() - 1);
        onDisk.forEach(EppRepository::close);
        onDisk.clear();
        annotates = true;
        onWalks();
    }

    @Test
    void pathsAgreeOnGraphsOfHundredsOfNodes() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            // These rounds cost far more, and the seeds stay those of the other tests.
            if (seed % 10 == 1) {
                Dice dice = new Dice(seed);
                round(
                        seed,
                        dice,
                        100 + dice.below(150),
                        data -> Stream.generate(() -> {
                                    Set<Feature> features =
                                            dice.oneOf(Set.of(), Set.of(Feature.EXTENDED), Set.of(Feature.SHORTEST));
                                    return new RandomQuestions(dice, data, features, 2).simpleQuery();
                                })
                                .limit(QUERIES_A_STATE)
                                .toList());
            }
        }
        assertAgreement();
    }

    @Test
    void getStatementsAndHasStatementSeeTheClosure() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            round(seed, dice, 4, data -> new RandomQuestions(dice, data, Set.of(), 1).statementPatterns());
        }
        assertAgreement();
    }

    private void onWalks() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            Supplier<Set<Feature>> features =
                    () -> mix(dice, Feature.EXTENDED, Feature.AXES, Feature.VARIABLES, Feature.NAMED);
            round(
                    seed,
                    dice,
                    3 + dice.below(4),
                    data -> Stream.generate(() ->
                                    new RandomQuestions(dice, data, features.get(), 1 + dice.below(3)).walks(annotates))
                            .limit(QUERIES_A_STATE)
                            .toList());
        }
        assertAgreement();
    }

    private void onSmallGraphs(Function<Dice, Set<Feature>> features) {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            round(
                    seed,
                    dice,
                    3 + dice.below(5),
                    data -> Stream.generate(() ->
                                    new RandomQuestions(dice, data, features.apply(dice), 1 + dice.below(3)).query())
                            .limit(QUERIES_A_STATE)
                            .toList());
        }
        assertAgreement();
    }

    private void round(long seed, Dice dice, int nodes, Function<RandomData, List<Question>> questions) {
        boolean reasoning = dice.oneIn(2);
        boolean graphs = dice.oneIn(2);
        Schema schema = reasoning ? dice.oneOf(Schema.ORDINARY, Schema.REFLECTIVE) : dice.oneOf(Schema.values());
        List<IRI> schemaGraphs = graphs && dice.oneIn(3) ? RandomData.GRAPHS.subList(0, 1 + dice.below(2)) : List.of();
        RandomData data = new RandomData(dice, nodes, schema, graphs);
        Model model = data.model();
        if (annotates) {
            model.addAll(data.costsOf(new Trial(model, reasoning, schemaGraphs).visible()));
        }
        compare(seed, new Trial(model, reasoning, schemaGraphs), questions.apply(data));
        for (int change = dice.below(3); change >= 0; change--) {
            Statement gone = dice.pick(List.copyOf(model));
            model.remove(gone.getSubject(), gone.getPredicate(), gone.getObject(), gone.getContext());
            model.add(data.statement());
        }
        compare(seed, new Trial(model, reasoning, schemaGraphs), questions.apply(data));
    }

    private void compare(long seed, Trial trial, List<Question> questions) {
        if (failures.size() >= MOST_FAILURES) {
            return;
        }
        repositories.forEach(trial::setUp);
        Model visible = trial.visible();
        for (Question question : questions) {
            Optional<List<List<String>>> expected = question.expected(visible);
            if (expected.isEmpty()) {
                tooLarge++;
                continue;
            }
            compared++;
            for (EppRepository repository : repositories) {
                Optional<String> difference;
                try (RepositoryConnection connection = repository.getConnection()) {
                    difference = Trial.difference(connection, question, visible, expected.get());
                }
                if (difference.isPresent()) {
                    failures.add("seed " + seed + ": " + trial.shrunk(repository, question, difference.get()));
                    break;
                }
            }
        }
    }

    private void assertAgreement() {
        failures.sort(Comparator.comparingInt(String::length));
        assertThat(failures)
                .withFailMessage("%d of %d answers differ:%n%s", failures.size(), compared, String.join("\n", failures))
                .isEmpty();
        assertThat(tooLarge).as("queries too large to compare").isLessThanOrEqualTo(compared / 4);
    }

    private static Set<Feature> mix(Dice dice, Feature always, Feature... sometimes) {
        Set<Feature> features = EnumSet.of(always);
        Stream.of(sometimes).filter(feature -> dice.oneIn(3)).forEach(features::add);
        return features;
    }
}

package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.value.BeyondLimits;
import io.github.rdf4jepp.naive.value.RandomValueQuestions;
import io.github.rdf4jepp.naive.value.ValueQuestion;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eighteen seeds in a row cover each store with each policy for adjacency and indexes, in both modes of evaluation. */
class ValueAgreementTest {
    private static final int ROUNDS = 18;
    private static final String PREFIXES = Terms.PREFIXES + "PREFIX xsd: <" + XSD.NAMESPACE + ">\n";

    private final List<String> failures = new ArrayList<>();
    private int judged;
    private int passedOver;

    @Test
    void randomExpressionsAndAggregatesHaveTheValuesOfTheSpecifications(@TempDir Path folder) {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            round(seed, folder.resolve("round-" + seed));
        }
        System.out.printf("%d queries judged, %d wrong, %d passed over%n", judged, failures.size(), passedOver);
        failures.sort(Comparator.comparingInt(String::length));
        assertThat(String.join(
                        "\n",
                        failures.stream()
                                .limit(Integer.getInteger("epp.failures", 10))
                                .toList()))
                .isEmpty();
        assertThat(passedOver).isLessThan(judged / 10);
    }

    private void round(long seed, Path folder) {
        Dice dice = new Dice(seed);
        boolean isStrict = seed % 2 == 0;
        // Some tables are longer than a batch of rows.
        boolean isLarge = seed % 5 == 0;
        NotifyingSail store = Store.values()[(int) (seed % 3)].create(folder);
        QueryEvaluationMode mode = isStrict ? QueryEvaluationMode.STRICT : QueryEvaluationMode.STANDARD;
        ((AbstractSail) store).setDefaultQueryEvaluationMode(mode);
        RandomValueQuestions questions =
                new RandomValueQuestions(dice, isLarge ? 1100 + dice.below(1200) : 8 + dice.below(60), isStrict);
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.values()[(int) (seed / 6 % 3)])) {
            repository.sail().setReasoning(dice.oneIn(2));
            for (int commit = 0; commit < 4; commit++) {
                repository.load(questions.data());
                for (int count = isLarge ? 12 : 40; count > 0; count--) {
                    ValueQuestion question = questions.next();
                    mistake(repository, question)
                            .ifPresent(mistake -> failures.add("seed %d, %s, %s: %s%n    %s"
                                    .formatted(seed, repository, mode, question.query(), mistake)
                                    .replace(XSD.NAMESPACE, "xsd:")
                                    .replace(Terms.EXAMPLE, ":")));
                }
                questions.change();
            }
        }
    }

    private Optional<String> mistake(EppRepository repository, ValueQuestion question) {
        List<List<Value>> rows = new ArrayList<>();
        try (RepositoryConnection connection = repository.getConnection();
                TupleQueryResult result = connection
                        .prepareTupleQuery(PREFIXES + question.query())
                        .evaluate()) {
            List<String> columns = result.getBindingNames();
            result.forEach(row -> rows.add(columns.stream().map(row::getValue).toList()));
            Optional<String> mistake = question.judge().apply(rows);
            judged++;
            return mistake;
        } catch (BeyondLimits open) {
            passedOver++;
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e + " at " + e.getStackTrace()[0]);
        }
    }
}

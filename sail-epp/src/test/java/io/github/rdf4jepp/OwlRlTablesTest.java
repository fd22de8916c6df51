package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.rdf4jepp.reasoning.Contradiction;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** One case for each rule of "OWL 2 Profiles", tables 4 to 9. */
class OwlRlTablesTest {
    private static final int RULES_OF_THE_TABLES = 78;
    private static final String PREFIXES = "PREFIX owl: <" + OWL.NAMESPACE + "> PREFIX xsd: <" + XSD.NAMESPACE + "> ";
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();

    /** The conclusion is null for a contradiction. */
    private record Case(String rule, Model premises, Statement conclusion) {
        static Case of(String line) {
            String[] parts = line.split("\\s*\\|\\s*");
            return new Case(
                    parts[0],
                    Terms.model(parts[1].isEmpty() ? "" : PREFIXES + parts[1] + " ."),
                    parts[2].equals("false")
                            ? null
                            : Terms.model(PREFIXES + parts[2] + " .").iterator().next());
        }
    }

    @BeforeAll
    static void open(@TempDir Path folder) {
        REPOSITORIES.add(new EppRepository(Store.MEMORY, AdjacencyPolicy.NEVER, folder));
        for (Store store : Store.values()) {
            REPOSITORIES.add(new EppRepository(store, AdjacencyPolicy.ALWAYS, folder));
        }
        REPOSITORIES.forEach(repository -> repository.sail().set(Settings.RULES, Rules.OWL_RL));
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @TestFactory
    Stream<DynamicTest> eachRuleGivesItsConclusionUnderItsNameAndNeedsEachPremise() throws IOException {
        List<Case> cases;
        try (InputStream in = OwlRlTablesTest.class.getResourceAsStream("/cases/owl-rl-tables.txt")) {
            cases = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(Case::of)
                    .toList();
        }
        assertThat(cases.stream().map(Case::rule).distinct()).hasSize(RULES_OF_THE_TABLES);
        return cases.stream().map(example -> dynamicTest(example.rule, () -> check(example)));
    }

    private static void check(Case example) {
        for (EppRepository repository : REPOSITORIES) {
            assertThat(proof(repository.load(example.premises), example))
                    .as("the proof on %s", repository)
                    .hasValueSatisfying(text -> assertThat(text).contains("[" + example.rule + "]"));
        }
        for (Statement premise : example.premises) {
            Model others = new LinkedHashModel(example.premises);
            others.remove(premise);
            for (EppRepository repository : REPOSITORIES.subList(0, 2)) {
                proof(repository.load(example.premises), example);
                assertThat(proof(repository.load(others), example))
                        .as("a proof without %s on %s", premise, repository)
                        .isEmpty();
            }
        }
    }

    private static Optional<String> proof(EppRepository repository, Case example) {
        try (RepositoryConnection connection = repository.getConnection()) {
            Statement triple = example.conclusion;
            if (triple == null) {
                return Reasoning.contradictions(connection).stream()
                        .map(Contradiction::toString)
                        .reduce(String::concat);
            }
            Optional<Proof> proof =
                    Reasoning.why(connection, triple.getSubject(), triple.getPredicate(), triple.getObject());
            assertThat(connection.hasStatement(triple.getSubject(), triple.getPredicate(), triple.getObject(), true))
                    .as("whether it holds on %s", repository)
                    .isEqualTo(proof.isPresent());
            return proof.map(Proof::toString);
        }
    }
}

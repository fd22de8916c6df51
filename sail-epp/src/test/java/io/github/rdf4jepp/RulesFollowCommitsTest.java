package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.OwlClosure;
import io.github.rdf4jepp.naive.RandomOntology;
import io.github.rdf4jepp.naive.RandomRules;
import io.github.rdf4jepp.naive.RlClosure;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commits add and remove data, equalities, axioms and rules, while others read the snapshots that they began with. */
class RulesFollowCommitsTest {
    private static final int STEPS = 5;
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();

    @BeforeAll
    static void open(@TempDir Path folder) {
        REPOSITORIES.add(new EppRepository(Store.MEMORY, AdjacencyPolicy.ALWAYS, folder));
        REPOSITORIES.add(new EppRepository(Store.MEMORY, AdjacencyPolicy.AUTO, folder));
        REPOSITORIES.add(new EppRepository(Store.NATIVE, AdjacencyPolicy.ALWAYS, folder));
        REPOSITORIES.add(new EppRepository(Store.LMDB, AdjacencyPolicy.ALWAYS, folder));
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @Test
    void owlRlAndUsersRulesGiveEachReaderTheNaiveClosureOfItsSnapshot() {
        check(Rules.OWL_RL, 8);
    }

    @Test
    void owlDoesToo() {
        check(Rules.OWL, 8);
    }

    /** One triple at a time, since most larger changes have the closure derived afresh. */
    @Test
    void takingOutAnyOneTripleAndPuttingItBackGivesWhatAFreshDerivationDoes() {
        for (long seed : Seeds.forRounds(6)) {
            Dice dice = new Dice(seed);
            Model data = new RandomOntology(dice, Rules.OWL_RL).model();
            data.add(Terms.iri("p0"), RDF.TYPE, dice.oneIn(2) ? OWL.FUNCTIONALPROPERTY : OWL.INVERSEFUNCTIONALPROPERTY);
            List<Statement> removable = List.copyOf(data);
            if (dice.oneIn(2)) {
                new RandomRules(dice).rules().forEach(rule -> data.addAll(rule.triples()));
            }
            try (EppRepository repository = underAllRules(data);
                    RepositoryConnection connection = repository.getConnection()) {
                Model whole = closureOf(repository);
                for (Statement quad : removable) {
                    connection.remove(quad, quad.getContext());
                    try (EppRepository fresh = underAllRules(repository.stored())) {
                        assertSees("seed " + seed + " without " + quad, connection, closureOf(fresh));
                    }
                    connection.add(quad);
                    assertSees("seed " + seed + " again with " + quad, connection, whole);
                }
            }
        }
    }

    private static EppRepository underAllRules(Model data) {
        EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(data);
        repository.sail().set(Settings.RULES, Rules.OWL_RL);
        repository.sail().set(Settings.SHACL_RULES, true);
        return repository;
    }

    private static Model closureOf(EppRepository repository) {
        try (RepositoryConnection connection = repository.getConnection()) {
            return QueryResults.asModel(connection.getStatements(null, null, null));
        }
    }

    private static void check(Rules rules, int rounds) {
        for (long seed : Seeds.forRounds(rounds)) {
            Dice dice = new Dice(seed);
            EppRepository repository = REPOSITORIES.get((int) (seed % REPOSITORIES.size()));
            RandomOntology ontology = new RandomOntology(dice, rules);
            RandomRules users = new RandomRules(dice);
            boolean hasUsersRules = rules == Rules.OWL_RL && !dice.oneIn(4);
            repository.sail().set(Settings.RULES, rules);
            repository.sail().set(Settings.SHACL_RULES, hasUsersRules);
            Model data = new LinkedHashModel();
            Model before = null;
            for (int step = 0; step < STEPS; step++) {
                List<RandomRules.Written> written = hasUsersRules ? users.rules() : List.of();
                data = ontology.model();
                for (RandomRules.Written rule : written) {
                    data.addAll(rule.triples());
                }
                Function<Collection<Statement>, Model> close = some -> rules == Rules.OWL
                        ? OwlClosure.of(some, List.of(), List.of())
                        : RlClosure.of(some, List.of(), List.of(), within(written, some));
                try {
                    Model after = close.apply(data);
                    commit(repository, data, before, after, dice.oneIn(2));
                    try (RepositoryConnection connection = repository.getConnection()) {
                        Model conclusions = new LinkedHashModel(after);
                        // A subset of the data need not give what follows from an absence, or from a count.
                        conclusions.remove(null, Terms.iri("derived2"), null);
                        conclusions.remove(null, Terms.iri("derived1"), null);
                        RuleSetsAgreementTest.checkProofs(connection, data, conclusions, dice, close::apply);
                        after.stream()
                                .filter(quad -> !conclusions.contains(quad))
                                .limit(3)
                                .forEach(quad -> assertThat(Reasoning.why(
                                                connection, quad.getSubject(), quad.getPredicate(), quad.getObject()))
                                        .as("the proof of %s", quad)
                                        .isPresent());
                    }
                    before = after;
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError(
                            "seed " + seed + ", step " + step + " on " + repository + ": " + e.getMessage() + "\n"
                                    + String.join("\n", RuleSetsAgreementTest.lines(data)),
                            e);
                }
                ontology.change();
                if (dice.oneIn(4)) {
                    users.change();
                }
            }
        }
    }

    /** The rules whose shape the statements describe. */
    private static List<RandomRules.Written> within(List<RandomRules.Written> rules, Collection<Statement> statements) {
        return rules.stream()
                .filter(rule ->
                        statements.stream().anyMatch(quad -> quad.getSubject().equals(rule.shape())))
                .toList();
    }

    private static void commit(
            EppRepository repository, Model data, Model before, Model after, boolean readsOwnWrites) {
        Model stored = repository.stored();
        ExecutorService other = Executors.newSingleThreadExecutor();
        try (RepositoryConnection writer = repository.getConnection();
                RepositoryConnection reader = repository.getConnection()) {
            Runnable readsOld = () -> assertSees("an older snapshot", reader, before);
            CompletableFuture.runAsync(() -> reader.begin(IsolationLevels.SNAPSHOT), other)
                    .thenRunAsync(readsOld, other)
                    .join();
            CompletableFuture<Void> meanwhile = CompletableFuture.runAsync(readsOld, other);
            writer.begin();
            for (Statement quad : stored) {
                if (!data.contains(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext())) {
                    writer.remove(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext());
                }
            }
            data.stream()
                    .filter(quad -> !stored.contains(
                            quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext()))
                    .forEach(writer::add);
            assertSees("the writer", writer, readsOwnWrites ? after : null);
            writer.commit();
            assertSees("a new reader", writer, after);
            meanwhile
                    .thenRunAsync(readsOld, other)
                    .whenCompleteAsync((done, failure) -> reader.rollback(), other)
                    .join();
            assertSees("a later reader", writer, after);
        } finally {
            other.shutdown();
        }
    }

    private static void assertSees(String who, RepositoryConnection connection, Model closure) {
        if (closure != null) {
            for (IRI predicate : Arrays.asList(RDF.TYPE, Terms.iri("p0"), null)) {
                RuleSetsAgreementTest.assertSame(
                        who + ", " + predicate,
                        QueryResults.asList(connection.getStatements(null, predicate, null)),
                        closure.filter(null, predicate, null));
            }
            assertThat(Rows.select(connection, "SELECT * { ?s ?p ?o }")).as(who).hasSameSizeAs(closure);
        }
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What reasoning reads again after a commit, and how it keeps to the budgets of memory and time. */
class SharedConclusionsTest {
    private static final String OWL_PREFIX = "PREFIX owl: <" + OWL.NAMESPACE + "> ";
    private static final int SIZE = 2000;

    private final CountingStore store = new CountingStore();
    private final EppRepository repository = new EppRepository(store, AdjacencyPolicy.AUTO);
    private final EppSail sail = repository.sail();

    @AfterEach
    void close() {
        repository.close();
    }

    @ParameterizedTest
    @EnumSource(Rules.class)
    void aWriteOfATypeDoesNotReadTheSchemaAgainButOneOfAnAxiomCounts(Rules rules) {
        load(rules, ":p0 owl:inverseOf :q . :a :p0 :b .", i -> ":p%d rdfs:domain :C%<d .".formatted(i));
        String query = "SELECT ?x { ?x a :C0 }";
        assertThat(store.readsOf(() -> repository.select(query))).isGreaterThan(SIZE);

        repository.update("INSERT DATA { :c a :C0 }");
        assertThat(store.readsOf(() -> assertThat(repository.select(query)).isEqualTo(rows(":a", ":c"))))
                .isLessThan(SIZE / 10);

        repository.update(OWL_PREFIX + "INSERT DATA { :p0 a owl:SymmetricProperty }");
        assertThat(repository.select(query)).hasSize(rules == Rules.OWL || rules == Rules.OWL_RL ? 3 : 2);
    }

    @Test
    void queriesShareAClosureAndACommitIsFollowedWithoutReadingTheStoreAgain() {
        load(Rules.OWL_RL, ":a owl:sameAs :b . :p rdfs:domain :C .", i -> ":n%d :p :a .".formatted(i));
        String query = "SELECT ?x { ?x a :C ; :p :b }";
        assertThat(repository.select(query)).hasSize(SIZE);
        assertThat(store.readsOf(() -> repository.select(query))).isZero();

        repository.update("DELETE DATA { :n1 :p :a . :n2 :p :a } ; INSERT DATA { :new :p :b }");
        assertThat(store.readsOf(() -> assertThat(repository.select(query)).hasSize(SIZE - 1)))
                .isLessThan(SIZE / 10);
    }

    @ParameterizedTest
    @EnumSource(names = {"OWL", "OWL_RL"})
    void manyIntersectionsThatShareAClassFitASmallBudget(Rules rules) {
        load(rules, "", i -> """
                :C%d rdfs:subClassOf :Point ; owl:equivalentClass [ owl:intersectionOf (:Tagged :T%<d) ] .
                :T%<d owl:onProperty :tag ; owl:hasValue :t%<d . :n%<d a :Tagged ; :tag :t%<d .""".formatted(i));
        sail.set(Settings.QUERY_MEMORY, ByteSize.parse("64m"));

        assertThat(repository.select("SELECT ?x { ?x a :Point }")).hasSize(SIZE);
    }

    @Test
    void theNamesOfOneThingAreNotPairedWithEachOther() {
        load(Rules.OWL_RL, ":n0 :label 'one' .", i -> ":n%d owl:sameAs :n%d .".formatted(i, i + 1));
        sail.set(Settings.QUERY_MEMORY, ByteSize.parse("4m"));

        assertThat(repository.select("SELECT * { ?s :label ?l }")).hasSize(SIZE + 1);
        assertThat(repository.select("SELECT * { :n7 owl:sameAs ?x }")).hasSize(SIZE + 1);
        assertThat(sail.getCacheStatistics().bytes()).isLessThan(1000L * SIZE);
    }

    @Test
    void conclusionsThatDoNotFitTheCacheAreEachQuerysOwn() {
        load(Rules.OWL_RL, ":a owl:sameAs :b .", i -> ":n%d :p :a .".formatted(i));
        sail.set(Settings.CACHE_MEMORY, ByteSize.parse("16k"));

        for (int run = 0; run < 2; run++) {
            assertThat(repository.select("SELECT * { ?x :p :b }")).hasSize(SIZE);
            assertThat(sail.getCacheStatistics().bytes()).isLessThanOrEqualTo(16 << 10);
        }
    }

    @Test
    void aClosureBeyondTheQuerysBudgetFailsByThatNameAndHarmsNoLaterQuery() {
        load(
                Rules.OWL_RL,
                ":a owl:sameAs :b . :p a owl:TransitiveProperty .",
                i -> ":n%d :p :n%d .".formatted(i, i + 1));
        sail.set(Settings.QUERY_MEMORY, ByteSize.parse("2m"));
        assertThatThrownBy(() -> repository.select("SELECT * { :n0 :p ?y }"))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContaining("queryMemory");

        repository.update(OWL_PREFIX + "DELETE DATA { :a owl:sameAs :b }");
        assertThat(repository.select("SELECT * { :n0 :p ?y }")).hasSize(SIZE);
    }

    @ParameterizedTest
    @Timeout(60)
    @ValueSource(
            strings = {
                "?x :s :b",
                "?x :s :b ; :p ?y",
                "SERVICE <urn:rdf4j-epp:check> { ?n <urn:rdf4j-epp:breaks> ?rule }"
            })
    void theTimeLimitStopsADerivationAndWhoeverWaitsForIt(String pattern) throws Exception {
        load(
                Rules.OWL_RL,
                ":a owl:sameAs :b . :p owl:inverseOf :r . :s owl:propertyChainAxiom (:r :p :r :p :r :p :r :p) .",
                i -> ":n%d :p :hub .".formatted(i));

        Callable<Throwable> query = () -> {
            try (RepositoryConnection connection = repository.getConnection()) {
                BooleanQuery ask = connection.prepareBooleanQuery(Terms.PREFIXES + "ASK { " + pattern + " }");
                ask.setMaxExecutionTime(1);
                return catchThrowable(ask::evaluate);
            }
        };
        FutureTask<Throwable> other = new FutureTask<>(query);
        new Thread(other).start();

        assertThat(query.call()).isInstanceOf(QueryInterruptedException.class);
        assertThat(other.get()).isInstanceOf(QueryInterruptedException.class);
    }

    private void load(Rules rules, String once, IntFunction<String> each) {
        sail.set(Settings.RULES, rules);
        repository.load(Terms.model(
                OWL_PREFIX + once + IntStream.range(0, SIZE).mapToObj(each).collect(Collectors.joining("\n"))));
    }
}

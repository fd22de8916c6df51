package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The budget of the shared adjacency, the budget of one query, and the statistics that show the former. */
class MemoryBudgetsTest {
    private static final int EDGES = 5000;

    private final EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS);
    private final EppSail sail = repository.sail();

    @BeforeEach
    void load() {
        repository.load(chains(List.of("p", "q"), EDGES));
    }

    @AfterEach
    void close() {
        repository.close();
    }

    @Test
    void aSecondQueryUsesTheAdjacencyThatTheFirstBuilt() {
        walk("p", EDGES);
        CacheStatistics first = sail.getCacheStatistics();
        walk("p", EDGES);
        CacheStatistics second = sail.getCacheStatistics();
        assertThat(first.bytes()).isPositive();
        assertThat(first.builds()).isPositive().isEqualTo(second.builds());
        assertThat(second.hits()).isGreaterThan(first.hits());
    }

    @Test
    void aSmallQueryBuildsNothingAndManyLargeOnesDo() {
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.AUTO);
        assertThat(repository.select("SELECT ?y { :n4997 :p+ ?y }")).hasSize(3);
        assertThat(sail.getCacheStatistics().builds()).isZero();
        for (int i = 0; i < 10; i++) {
            walk("p", EDGES);
        }
        assertThat(sail.getCacheStatistics().builds()).isPositive();
    }

    @Test
    void thePolicyNeverBuildsNothing() {
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.NEVER);
        walk("p", EDGES);
        assertThat(sail.getCacheStatistics().entries()).isZero();
    }

    @Test
    void adjacencyThatDoesNotFitLeavesTheQueryToTheStoresIndexes() {
        sail.set(Settings.CACHE_MEMORY, ByteSize.parse("4k"));
        walk("p", EDGES);
        assertThat(sail.getCacheStatistics().bytes()).isLessThanOrEqualTo(4096);
    }

    @Test
    void theCacheEvictsToStayWithinItsBudget() {
        List<String> predicates = IntStream.range(0, 40).mapToObj(i -> "p" + i).toList();
        repository.load(chains(predicates, 300));
        predicates.forEach(predicate -> walk(predicate, 300));
        long budget = sail.getCacheStatistics().bytes() / 2;
        sail.set(Settings.CACHE_MEMORY, new ByteSize(budget));
        for (String predicate : predicates) {
            walk(predicate, 300);
            assertThat(sail.getCacheStatistics().bytes()).isLessThanOrEqualTo(budget);
        }
        assertThat(sail.getCacheStatistics().evictions()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":n0 :p+ ?y",
                "PATH @s AS (:p | @s/@s) :n0 @s ?y",
                "SHORTEST { :n0 :p+ :n5000 } STEPS (?i ?s ?p ?o)",
                "SHORTEST 1000000 { :n0 (:p|^:p)+ :n9 } LENGTH ?n",
                "ALL TRAIL { :n0 :p+ ?y } LENGTH ?n",
                ":n0 (:p && TP(_o, :q+/:absent))+ ?y"
            })
    void aQueryOverItsBudgetFailsWithTheSettingsNameAndHarmsNoOther(String pattern) {
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.NEVER);
        sail.set(Settings.QUERY_MEMORY, ByteSize.parse("32k"));
        assertThatThrownBy(() -> repository.select("SELECT * { " + pattern + " }"))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContaining(Settings.QUERY_MEMORY.key());
        assertThat(repository.select("SELECT ?y { :n4997 :p+ ?y }")).hasSize(3);
    }

    @Test
    void searchesThatHaveEndedGiveTheirMemoryBack() {
        sail.set(Settings.QUERY_MEMORY, ByteSize.parse("2m"));
        assertThat(repository.select("SELECT (COUNT(*) AS ?n) { [] :q ?x FILTER EXISTS { ?x :p{100} ?y } }"))
                .isEqualTo(rows("4900"));
    }

    private void walk(String predicate, int edges) {
        assertThat(repository.select("SELECT ?y { :n0 :" + predicate + "+ ?y }"))
                .hasSize(edges);
    }

    private static Model chains(List<String> predicates, int edges) {
        Model chains = new LinkedHashModel();
        predicates.forEach(predicate -> chains.addAll(Graphs.chain(edges, iri(predicate))));
        return chains;
    }
}

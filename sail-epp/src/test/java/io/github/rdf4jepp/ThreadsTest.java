package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    private static final int NODES = 2500;
    private static final Model GRAPH = graph();

    private static Stream<String> queries() {
        return Stream.of(
                "SELECT ?y (COUNT(?x) AS ?n) { ?x :p+ ?y } GROUP BY ?y",
                "SELECT (COUNT(*) AS ?n) { ?x :p* ?y }",
                "SELECT ?x (COUNT(DISTINCT ?y) AS ?n) { ?x :p+ ?y . ?y :p* :n1 } GROUP BY ?x",
                "SELECT ?t (AVG(?size / 4) AS ?n) { ?x :p+ ?y . ?y :size ?size BIND(CONCAT(STR(?size), 'x') AS ?t) } GROUP BY ?t",
                "SELECT (COUNT(*) AS ?n) { { ?x :p+ ?y . ?y :kind :k1 } UNION { ?x :p+ ?y MINUS { ?y :p/:kind :k2 } } }",
                "SELECT ?k (SUM(?size) AS ?n) { ?x :p+ :n0 ; :kind ?k ; :size ?size FILTER(?size > 3 && ?k != :k1) } GROUP BY ?k",
                "SELECT ?a ?b (COUNT(*) AS ?n) { ?x :kind ?a ; :p+ ?y OPTIONAL { ?y :kind ?b } } GROUP BY ?a ?b",
                "SELECT ?x ?y { ?x :kind :k2 ; :p+ ?y FILTER(STRENDS(STR(?y), '7')) } ORDER BY ?y ?x LIMIT 50",
                "SELECT ?k (COUNT(*) AS ?n) { ?x :kind ?k ; :p+ ?y FILTER NOT EXISTS { ?y :kind ?k } } GROUP BY ?k",
                "SELECT ?z (COUNT(*) AS ?n) { ?x :p+ ?y ; :size ?size BIND(?size + 1 AS ?z) } GROUP BY ?z",
                "SELECT (COUNT(*) AS ?n) { PATH @s AS (:p/@s?/^:p) ?x :kind :k3 ; @s ?y }",
                "SELECT ?x (COUNT(*) AS ?n) { PATH @a AS (:p/@b?/^:p) PATH @b AS (@a & (:kind/^:kind) | :p) ?x :kind :k5 ; @a ?y } GROUP BY ?x",
                "SELECT (COUNT(*) AS ?n) { ?x (:p|^:kind|:kind)+ ?x ; :p+ ?y }",
                "SELECT (COUNT(*) AS ?n) (MAX(?y) AS ?m) { VALUES ?k { :k0 :k1 :k2 } ?x :kind ?k . ?y :kind :k4 ; :size 1 }");
    }

    @Test
    void helpersChangeNeitherTheRowsNorTheirOrder() {
        try (EppRepository alone = repository(1);
                EppRepository usual = repository(3);
                EppRepository eager = repository(3)) {
            Internals.forceThreads(eager.sail());
            queries().forEach(query -> {
                List<BindingSet> expected = inOrder(alone, query);
                assertThat(expected).isNotEmpty();
                assertThat(inOrder(usual, query)).as(query).isEqualTo(expected);
                assertThat(eager.select(query)).as(query).isEqualTo(alone.select(query));
            });
        }
    }

    @Test
    void onlyALargeQueryStartsAHelperAndAShutDownEndsIt() throws InterruptedException {
        Set<Thread> before = helpers(Set.of());
        Set<Thread> started;
        try (EppRepository repository = repository(2)) {
            repository.select("SELECT ?k (COUNT(*) AS ?n) { :n99 :p+ ?y . ?y :kind ?k } GROUP BY ?k");
            assertThat(helpers(before)).isEmpty();

            repository.select("SELECT (COUNT(*) AS ?n) { ?x (:p|^:p)+ ?y }");
            started = helpers(before);
            assertThat(started).hasSize(1);
        }
        for (Thread helper : started) {
            helper.join(30_000);
            assertThat(helper.isAlive()).isFalse();
        }
    }

    @Test
    void aBudgetThatIsEnoughForOneThreadIsEnoughForSeveral() {
        String query = "SELECT (COUNT(*) AS ?n) { PATH @s AS (:p/@s?/^:p) ?x @s ?y }";
        try (EppRepository alone = repository(1);
                EppRepository eager = repository(3)) {
            Internals.forceThreads(eager.sail());
            List<List<String>> expected = alone.select(query);
            eager.select(query);
            long budget = 1 << 18;
            while (!fits(alone, query, budget)) {
                budget += budget / 4;
            }
            eager.sail().set(Settings.QUERY_MEMORY, new ByteSize(budget));
            assertThat(eager.select(query)).isEqualTo(expected);

            eager.sail().set(Settings.QUERY_MEMORY, new ByteSize(budget / 2));
            assertThatThrownBy(() -> eager.select(query)).hasMessageContaining("queryMemory");
        }
    }

    private static boolean fits(EppRepository repository, String query, long budget) {
        repository.sail().set(Settings.QUERY_MEMORY, new ByteSize(budget));
        try {
            return !repository.select(query).isEmpty();
        } catch (QueryEvaluationException tooLarge) {
            return false;
        }
    }

    private static Set<Thread> helpers(Set<Thread> known) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("rdf4j-epp-helper") && !known.contains(thread))
                .collect(Collectors.toSet());
    }

    private static List<BindingSet> inOrder(EppRepository repository, String query) {
        return Repositories.tupleQuery(repository, Terms.PREFIXES + query, QueryResults::asList);
    }

    private static EppRepository repository(int threads) {
        EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(GRAPH);
        repository.sail().set(Settings.THREADS, 1);
        repository.sail().set(Settings.THREADS, threads);
        return repository;
    }

    /** A tree, with a second parent for every tenth node. */
    private static Model graph() {
        Dice dice = new Dice(Seeds.FIRST);
        Model graph = new LinkedHashModel();
        for (int node = 1; node < NODES; node++) {
            for (int parents = node % 10 == 0 ? 2 : 1; parents > 0; parents--) {
                graph.add(Graphs.node(node), iri("p"), Graphs.node(node / 2 + dice.below(node - node / 2)));
            }
            graph.add(Graphs.node(node), iri("kind"), iri("k" + dice.below(8)));
            graph.add(Graphs.node(node), iri("size"), Values.literal(BigInteger.valueOf(dice.below(50))));
        }
        return graph;
    }
}

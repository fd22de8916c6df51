package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

/**
 * Joins whose rows fill many batches, against the same joins row by row and in the order of their text. The naive
 * evaluator vouches for those, but only on data that is too small for batches.
 */
class BatchesTest {
    private static final int ROUNDS = 12;
    private static final int QUERIES_A_ROUND = 25;
    private static final int NODES = 1500;
    private static final int MOST_ROWS = 30_000;

    /** Each reads {@code ?A}, which is bound, and may bind {@code ?B}. */
    private static final List<String> EXTENSIONS = List.of(
            "?A :up ?B",
            "?B :up ?A",
            "?A :link ?B",
            "?A (:link|^:up) ?B",
            "?A :up+ ?B",
            "?A :link* ?B",
            "?B :link+ ?A",
            "?A :up/:up? ?B",
            "OPTIONAL { ?A :link ?B }",
            "{ ?A :link ?B } UNION { ?A :kind :k1 }",
            "GRAPH ?g { ?A :link ?B }",
            "BIND(?A AS ?B)");

    /** Each tests {@code ?A}, or that and {@code ?B}, which came before. */
    private static final List<String> TESTS = List.of(
            "?A :kind :k2",
            "?A :link []",
            "[] :up ?A",
            "?A :link ?B",
            "?A :link+ ?B",
            "?B (:link|:up)* ?A",
            "?A :up+ :n1",
            "FILTER(?A != ?B)",
            "FILTER(STRENDS(STR(?A), '1'))",
            "FILTER NOT EXISTS { [] :up ?A }",
            "FILTER EXISTS { ?A :link ?B }",
            "FILTER EXISTS { ?A :up+ ?A_ . ?A_ :kind :k0 }",
            "MINUS { ?A :kind :k3 }",
            "MINUS { ?A :up+ :n2 }",
            "?A :size ?A_ FILTER(?A_ < 12)",
            "?A :size ?A_ . ?B :size ?B_ FILTER(?A_ >= ?B_)");

    private static final List<String> FORMS = List.of(
            "SELECT * { %s }",
            "SELECT ?v1 { %s }",
            "SELECT DISTINCT ?v0 { %s }",
            "SELECT DISTINCT ?v0 ?v2 { %s }",
            "SELECT DISTINCT * { %s }",
            "SELECT (COUNT(*) AS ?n) { %s }",
            "SELECT ?v0 (COUNT(?v2) AS ?n) { %s } GROUP BY ?v0",
            "SELECT ?v1 (COUNT(DISTINCT ?v0) AS ?n) { %s } GROUP BY ?v1",
            "SELECT ?k (SUM(?s) AS ?n) (MAX(?v1) AS ?m) { %s ?v0 :kind ?k ; :size ?s } GROUP BY ?k",
            "SELECT ?v0 ?v1 { %s } ORDER BY DESC(?v1) ?v0 LIMIT 300");

    @Test
    void batchesGiveTheRowsThatComeOneByOne() {
        int large = 0;
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            Model data = data(dice);
            try (EppRepository repository = new EppRepository(
                            new MemoryStore(), dice.oneOf(AdjacencyPolicy.AUTO, AdjacencyPolicy.ALWAYS))
                    .load(data)) {
                for (int asked = 0; asked < QUERIES_A_ROUND; asked++) {
                    String pattern = pattern(dice);
                    String query = dice.pick(FORMS).formatted(pattern);
                    int rows = repository
                            .select("SELECT ?v0 { " + pattern + " } LIMIT " + MOST_ROWS)
                            .size();
                    if (rows < MOST_ROWS) {
                        large += rows > 2 * Batching.MOST_ROWS ? 1 : 0;
                        assertThat(repository.select(query))
                                .as("seed %d: %s", seed, query)
                                .isEqualTo(
                                        Internals.withoutRewrites(repository.sail(), () -> repository.select(query)));
                    }
                    if (dice.oneIn(8)) {
                        data.add(Graphs.node(dice.below(NODES)), iri("link"), Graphs.node(dice.below(NODES)));
                        repository.load(data);
                    }
                }
            }
        }
        assertThat(large).as("joins of several full batches").isGreaterThan(Seeds.rounds(ROUNDS));
    }

    @Test
    void aReaderWhoStopsEarlyHasNotPaidForMuchMore() {
        AtomicInteger calls = new AtomicInteger();
        Function counting = new Function() {
            @Override
            public String getURI() {
                return Terms.EXAMPLE + "counted";
            }

            @Override
            @SuppressWarnings("deprecation")
            public Value evaluate(ValueFactory values, Value... arguments) {
                return values.createLiteral(calls.incrementAndGet() > 0);
            }
        };
        String query = Terms.PREFIXES + "SELECT * { ?x :p ?y . ?y :p ?z FILTER(:counted(?z)) }";
        FunctionRegistry.getInstance().add(counting);
        try (EppRepository repository =
                        new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(Graphs.chain(5000));
                RepositoryConnection connection = repository.getConnection()) {
            try (TupleQueryResult rows = connection.prepareTupleQuery(query).evaluate()) {
                assertThat(rows.stream().limit(10)).hasSize(10);
            }
            assertThat(calls.getAndSet(0)).isBetween(10, 20);

            assertThat(QueryResults.asList(
                            connection.prepareTupleQuery(query + " LIMIT 10").evaluate()))
                    .hasSize(10);
            assertThat(calls).hasValueBetween(10, 11);
        } finally {
            FunctionRegistry.getInstance().remove(counting);
        }
    }

    private static String pattern(Dice dice) {
        StringBuilder pattern = new StringBuilder(
                dice.oneOf("?v0 :up ?v1", "?v0 :link ?v1", "?v0 :up+ ?v1", "?v0 :link+ ?v1", "?v0 :up|:link ?v1"));
        int variables = 2;
        for (int more = 1 + dice.below(3); more > 0; more--) {
            boolean isTest = dice.oneIn(2);
            // The later variables may be unbound, and a join on nothing is too large.
            int known = dice.below(2);
            int other = isTest ? dice.oneOf(1 - known, variables - 1) : variables++;
            pattern.append(" . ")
                    .append(dice.pick(isTest ? TESTS : EXTENSIONS)
                            .replace("?A", "?v" + known)
                            .replace("?B", "?v" + other));
        }
        return pattern.append(" .").toString();
    }

    /** A hierarchy with some second parents, and short chains of links with cycles. Some triples are in two graphs. */
    private static Model data(Dice dice) {
        Model data = new LinkedHashModel();
        boolean hasRepeats = dice.oneIn(2);
        for (int node = 1; node < NODES; node++) {
            IRI term = Graphs.node(node);
            for (int parents = dice.oneIn(10) ? 2 : 1; parents > 0; parents--) {
                data.add(term, iri("up"), Graphs.node(node / 8 + dice.below(1 + node / 8)));
            }
            for (int links = dice.oneIn(100) ? 12 : dice.below(3); links > 0; links--) {
                IRI target = Graphs.node(node - node % 16 + dice.below(16));
                data.add(term, iri("link"), target, iri("g"));
                if (hasRepeats && dice.oneIn(5)) {
                    data.add(term, iri("link"), target, iri("h"));
                }
            }
            data.add(term, iri("kind"), iri("k" + dice.below(4)));
            BigInteger size = BigInteger.valueOf(dice.below(20));
            data.add(term, iri("size"), dice.oneIn(5) ? Values.literal(new BigDecimal(size, 1)) : Values.literal(size));
        }
        return data;
    }
}

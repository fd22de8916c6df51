package io.github.rdf4jepp.endpoints;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.endpoint.SparqlTranslator;
import io.github.rdf4jepp.endpoint.UntranslatableQueryException;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Translations, parsed by stock RDF4J and run by Jena. */
class TranslationIT {
    /**
     * These run without Jena's optimizer. It puts a value from VALUES into a path, where zero repetitions then match
     * it, and it applies a sub-select's DISTINCT to the rows that are joined with it.
     */
    private static final Set<String> OPTIMIZER_FAULTS = Set.of("reported-14", "extended-121");

    /** Jena recurses once for each of its 5,000 steps. */
    private static final String NEEDS_A_DEEP_STACK = "reported-31";

    /** Their schemas describe rdfs:subClassOf or rdf:type themselves, which Φ follows only in part. */
    private static final Set<String> BEYOND_PHI =
            Set.of("reasoning-35", "reasoning-67", "reasoning-130", "reasoning-163", "reasoning-291");

    private static final String DATA =
            ":a :p :b, :c . :b :p :d ; :q :d ; :size 5 . :c :p :d ; :size 9 . :d :p :e ; :size 7 ."
                    + ":a :list (:b :c) . :g { :a :p :x . :x :p :y }";

    @Test
    void everyTranslatableCaseGivesItsRows() throws Exception {
        Map<String, Integer> outcomes = new TreeMap<>();
        Set<String> wrong = new TreeSet<>();
        for (ConformanceCase example : ConformanceCase.all()) {
            String outcome;
            try {
                String standard = SparqlTranslator.translate(example.query(), null, example.reasoning());
                new SPARQLParser().parseQuery(standard, null);
                outcome = run(example, standard).equals(example.rows()) ? "right" : "wrong";
            } catch (MalformedQueryException e) {
                outcome = example.malformed() ? "malformed" : "wrong";
            } catch (UntranslatableQueryException e) {
                outcome = "refused: "
                        + Stream.of("SHORTEST", "is recursive", "without a bound", "every graph")
                                .filter(e.getMessage()::contains)
                                .findFirst()
                                .orElseThrow(() -> e);
            }
            outcomes.merge(outcome, 1, Integer::sum);
            if (outcome.equals("wrong")) {
                wrong.add(example.id());
            }
        }

        assertThat(wrong).isEqualTo(BEYOND_PHI);
        assertThat(outcomes)
                .isEqualTo(Map.of(
                        "right",
                        1214,
                        "wrong",
                        BEYOND_PHI.size(),
                        "malformed",
                        6,
                        "refused: SHORTEST",
                        151,
                        "refused: is recursive",
                        111,
                        "refused: without a bound",
                        92,
                        "refused: every graph",
                        2));
    }

    /** The SAIL is the reference, for the places in a query that the cases do not put a path in. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { :a :p{{1,2}}/(:p ~ :q) ?y }",
                "SELECT DISTINCT * { :a (:p && T(true))/:p ?y }",
                "SELECT (COUNT(DISTINCT *) AS ?n) { :a (:p && T(true))/:p ?y }",
                "SELECT * { { SELECT * { ?x (:p && T(true))/:p ?y } } MINUS { ?x :q ?y } BIND(1 AS ?one) }",
                "SELECT * { ?_1 (:p && T(true))/:p ?__1 }",
                "SELECT * { :a :p _:b . _:b :p{1,2} ?y . _:b :size ?n }",
                "SELECT * { [ :p{2} ?y ; :size ?n ] :p&:q [] }",
                "SELECT * { :a :list{1} (?first ?second) }",
                "SELECT * { ?x :size ?n PATH @two AS (:p/:p) ?x @two ?y }",
                "SELECT * { ?x :size ?n . ?x (:p && TP(_o, :size && T(_o > ?n))){1,2} ?y }",
                "SELECT * { VALUES ?n { 4 6 } :a (:p && TP(_o, :size && T(_o > ?n))){0,2} ?y }",
                "SELECT * { ?x :size ?n OPTIONAL { ?x :p && TP(_o, :size && T(_o > ?n)) ?y } }",
                "SELECT * { BIND(6 AS ?n) :a :p && TP(_o, :size && T(_o > ?n)) ?y }",
                "SELECT * { :a :p && T(EXISTS { _o :size ?n FILTER(?n > 6) }) ?y . :b :size ?n }",
                "SELECT * { :a :p && T(BOUND(_s) && NOT EXISTS { _o :p&:q ?z }) ?y }",
                "SELECT * { :a !T(_o + 1 > 0) ?y }",
                "SELECT * { :a self::[?y : { ?y :p ?z FILTER(?y != ?z) }]/:p ?y }",
                "SELECT * { VALUES ?x { :a :ghost } FILTER EXISTS { ?x :p{0,1} ?x } }",
                "SELECT * { ?x :size ?n FILTER NOT EXISTS { :a :p/(:p ~ :p)? ?x } }",
                "SELECT * { :ghost (:p && T(true))?/:q{0,2} ?y }",
                "SELECT * { :a (edge::rdf:nil|edge)/:p{0,1} ?y }",
                "SELECT * { GRAPH ?g { :a (:p && T(true))/:p{0,1} ?y } }",
                "SELECT ?x { ?x :size ?n } ORDER BY (EXISTS { :a :p{2} ?x }) ?n LIMIT 1",
                "SELECT ?y ?v { :a :p{2} ?y # a comment . \n . ?y :size ?n FILTER(xsd:integer(?n) = 7) } VALUES ?v { 1 }"
            })
    void aTranslationGivesTheSailsRows(String query) {
        EppSail sail = new EppSail(new MemoryStore());
        sail.setReasoning(false);
        Repository repository = new SailRepository(sail);
        String data = query.contains("GRAPH") ? DATA : DATA.substring(0, DATA.indexOf(":g {"));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(Terms.model(data));
            List<List<String>> expected = Rows.select(connection, query);
            String standard = SparqlTranslator.translate(Terms.PREFIXES + query, null, false);
            new SPARQLParser().parseQuery(standard, null);

            assertThat(expected).isNotEmpty();
            assertThat(unlabelled(Jena.select(Jena.dataset(data), standard, true)))
                    .as(standard)
                    .isEqualTo(unlabelled(expected));
        } finally {
            repository.shutDown();
        }
    }

    private static List<String> unlabelled(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.toString().replaceAll("_:[\\w-]+", "[]"))
                .toList();
    }

    private static List<List<String>> run(ConformanceCase example, String standard) throws Exception {
        FutureTask<List<List<String>>> rows = new FutureTask<>(
                () -> Jena.select(Jena.dataset(example.data()), standard, !OPTIMIZER_FAULTS.contains(example.id())));
        if (example.id().equals(NEEDS_A_DEEP_STACK)) {
            new Thread(null, rows, "deep-stack", 64L << 20).start();
        } else {
            rows.run();
        }
        return rows.get();
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.Plans.mostRows;
import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

/** Patterns that close a cycle are matched by intersecting lists of neighbours. */
class CyclicPatternsTest {
    private static final String TRIANGLE = "?a :p ?b . ?b :p ?c . ?a :p ?c";

    @Test
    void theWalksThroughAHubAreNotListedToFindTriangles() {
        int spokes = 500;
        Model data = new LinkedHashModel();
        for (int i = 0; i < spokes; i++) {
            data.add(iri("n" + i), iri("p"), iri("hub"));
            data.add(iri("hub"), iri("p"), iri("n" + i));
        }
        data.add(iri("n1"), iri("p"), iri("n2"));
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(data)) {
            String query = "SELECT ?a ?b ?c { " + TRIANGLE + " }";
            GenericPlanNode plan = Plans.executed(repository, query);

            assertThat(plan.toString()).contains("Intersection");
            assertThat(mostRows(plan)).as("%s", plan).isEqualTo(data.size());
            assertThat(repository.select(query)).isEqualTo(rows(":n1 :n2 :hub", ":n1 :hub :n2", ":hub :n1 :n2"));
            assertThat(Plans.executed(repository, "SELECT * { ?a :p ?b . ?b :p ?c . ?c :p :n2 }")
                            .toString())
                    .doesNotContain("Intersection");
            assertThat(Plans.executed(repository, query + " LIMIT 1").toString())
                    .doesNotContain("Intersection");
        }
    }

    @Test
    void intersectionsAgreeWithPlainJoinsOnSkewedGraphsBetweenCommits() {
        for (long seed : Seeds.forRounds(2)) {
            Random random = new Random(seed);
            Model data = new LinkedHashModel();
            try (EppRepository plain = new EppRepository(new MemoryStore(), AdjacencyPolicy.NEVER);
                    EppRepository arrays = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS)) {
                for (int edges : List.of(500, 2, 2)) {
                    for (int i = 0; i < edges; i++) {
                        data.add(
                                node(random),
                                iri(random.nextInt(4) == 0 ? "q" : "p"),
                                node(random),
                                iri("g" + random.nextInt(2)));
                    }
                    plain.load(data);
                    arrays.load(data);
                    for (String query : List.of(
                            "SELECT * { " + TRIANGLE + " }",
                            "SELECT (COUNT(*) AS ?n) { " + TRIANGLE + " }",
                            "SELECT DISTINCT ?a ?b { " + TRIANGLE + " }",
                            "SELECT ?b { ?a :q ?b . ?c :p ?b . ?a :p ?c }",
                            "SELECT ?c (COUNT(*) AS ?n) { GRAPH :g0 { ?a :q ?b . ?b :p ?c . ?c :q ?d . ?d :p ?a } } GROUP BY ?c",
                            "SELECT * { ?a :q ?b OPTIONAL { ?a :p ?c . ?b :q ?c } }")) {
                        assertThat(arrays.select(query))
                                .as("%s with seed %d", query, seed)
                                .isNotEmpty()
                                .isEqualTo(plain.select(query));
                    }
                }
            }
        }
    }

    /** A few nodes have most of the edges. */
    private static IRI node(Random random) {
        return iri("n" + (int) (150 * Math.pow(random.nextDouble(), 3)));
    }
}

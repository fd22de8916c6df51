package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

/** Graphs whose answers follow from their shape, and that are large enough for the engine to change its technique. */
class LargeShapesTest {
    @Test
    void theGenerationsOfABinaryTreeAreItsLevels() {
        int depth = 10;
        long pairs = IntStream.rangeClosed(1, depth)
                .mapToLong(level -> 1L << 2 * level)
                .sum();
        String definition = "PATH @same AS (:up/@same/^:up | :up/^:up) ";
        try (EppRepository repository = EppRepository.holding("").load(binaryTree(depth))) {
            assertThat(repository.select("SELECT (COUNT(*) AS ?n) { " + definition + "?x @same ?y }"))
                    .isEqualTo(rows(Long.toString(pairs)));
            assertThat(repository.select("SELECT (COUNT(DISTINCT ?y) AS ?n) { " + definition + ":n1500 @same ?y }"))
                    .isEqualTo(rows(Integer.toString(1 << depth)));
        }
    }

    @Test
    void theShortestWalksFromTheRootOfABinaryTreeAreAsLongAsEachNodeIsDeep() {
        int depth = 11;
        String[] expected = IntStream.range(1, 2 << depth)
                .mapToObj(node -> ":n" + node + " " + (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node)))
                .toArray(String[]::new);

        for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
            try (EppRepository repository = new EppRepository(new MemoryStore(), policy).load(binaryTree(depth))) {
                assertThat(repository.select("SELECT ?y ?n { SHORTEST { :n1 (:up|^:up)* ?y } LENGTH ?n }"))
                        .as("%s", policy)
                        .isEqualTo(rows(expected));
            }
        }
    }

    @Test
    void hundredsOfEndsOfOneTermArriveInWhicheverColumnHoldsThem() {
        int leaves = 700;
        Model star = new LinkedHashModel();
        for (int leaf = 0; leaf < leaves; leaf++) {
            star.add(iri("hub"), iri("p"), iri("n" + leaf), iri("g"));
        }
        Map<String, String> rowByQuery = Map.of(
                "SELECT ?y { :hub :p+ ?y }", ":n%d",
                "SELECT ?y { ?y ^:p+ :hub }", ":n%d",
                "SELECT ?x { ?x :p+ ?y }", ":hub",
                "SELECT ?x ?y { ?x :p+ ?y }", ":hub :n%d",
                "SELECT ?g ?x ?y { GRAPH ?g { ?x :p+ ?y } }", ":g :hub :n%d",
                "SELECT ?y ?g ?x { GRAPH ?g { ?x :p+ ?y } }", ":n%d :g :hub");
        try (EppRepository repository = EppRepository.holding("").load(star)) {
            rowByQuery.forEach((query, row) -> assertThat(repository.select(query))
                    .as(query)
                    .isEqualTo(rows(
                            IntStream.range(0, leaves).mapToObj(row::formatted).toArray(String[]::new))));
        }
    }

    @Test
    void aDifferenceWithABoundedRepetitionHoldsForThousandsOfEndsFromOneStart() {
        int length = 5000;
        Model chain = new LinkedHashModel();
        for (int node = 0; node < length; node++) {
            chain.add(iri("n" + node), iri("p"), iri("n" + (node + 1)));
        }
        try (EppRepository repository = EppRepository.holding("").load(chain)) {
            assertThat(repository.select("SELECT (COUNT(*) AS ?n) { :n0 :p+ ~ :p{3,7} ?y }"))
                    .isEqualTo(rows(Integer.toString(length - 5)));
            assertThat(repository.select("SELECT ?y { :n0 :p{1,9} & :p{3,5} ?y }"))
                    .isEqualTo(rows(":n3", ":n4", ":n5"));
        }
    }

    @Test
    void aProductOfMoreEqualRowsThanCanBeCountedIsListedColdAndWarm() {
        String product = IntStream.range(0, 12)
                .mapToObj("?s%1$d ?p%1$d ?o%1$d ."::formatted)
                .collect(Collectors.joining(" "));
        try (EppRepository repository = EppRepository.holding("").load(Graphs.chain(200));
                RepositoryConnection connection = repository.getConnection()) {
            for (int run = 0; run < 3; run++) {
                try (TupleQueryResult rows = connection
                        .prepareTupleQuery("SELECT ?s0 { " + product + " }")
                        .evaluate()) {
                    assertThat(rows.stream().limit(1000)).hasSize(1000);
                }
            }
        }
    }

    private static Model binaryTree(int depth) {
        Model tree = new LinkedHashModel();
        for (int node = 2; node < 2 << depth; node++) {
            tree.add(iri("n" + node), iri("up"), iri("n" + node / 2));
        }
        return tree;
    }
}

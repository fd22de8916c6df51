package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A graph for each of many documents, all of which have the same publisher. */
class ManyGraphsTest {
    private static final int DOCUMENTS = 200;

    /** Each has one row for each document. */
    static List<String> patterns() {
        return List.of(
                "GRAPH ?g { ?d :publisher ?p . ?p :name ?n }",
                "GRAPH ?g { ?d :publisher ?p OPTIONAL { ?p :name ?n } }",
                "GRAPH ?g { ?d :publisher ?p OPTIONAL { ?p :name ?n FILTER(?n != ?d) } }",
                "GRAPH ?g { ?d :publisher ?p FILTER EXISTS { ?p :name ?n } }",
                "GRAPH ?g { ?d :publisher ?p MINUS { ?p :name :nobody } }",
                "GRAPH ?g { { SELECT ?p { ?d :publisher ?p } } ?p :name ?n }",
                "?g :source ?p . GRAPH ?g { ?p :name ?n }",
                "?g :source ?p . GRAPH ?g { ?d :publisher ?q }",
                "?g :source ?p OPTIONAL { GRAPH ?g { ?d :publisher ?p } }",
                "GRAPH ?g { ?d :publisher ?p . ?p ?q ?n FILTER isLiteral(?n) FILTER(?q != :label) }",
                "GRAPH ?g { ?d :publisher/:name ?n }",
                "GRAPH ?g { ?d :publisher ?p . ?p :partOf+ ?whole }",
                "GRAPH ?g { ?d :publisher ?p . ?p :label ?n }",
                "GRAPH ?g { ?d :publisher ?p . ?p a :Agent }");
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void theStoreIsReadAFewTimesForEachGraph(String pattern) {
        for (AdjacencyPolicy policy : List.of(AdjacencyPolicy.NEVER, AdjacencyPolicy.AUTO)) {
            CountingStore store = new CountingStore();
            try (EppRepository repository = new EppRepository(store, policy).load(documents(DOCUMENTS))) {
                for (String slice : List.of("", " LIMIT 1000")) {
                    long reads =
                            store.readsOf(() -> assertThat(repository.select("SELECT * { " + pattern + " }" + slice))
                                    .hasSize(DOCUMENTS));
                    assertThat(reads).as("%s%s", policy, slice).isLessThan(50L * DOCUMENTS);
                }
                assertThat(repository.sail().getCacheStatistics().entries()).isLessThan(30);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void rowsAreThoseOfTheBareStoreBetweenCommits(Store store, @TempDir Path folder) {
        Random random = new Random(Seeds.FIRST);
        Model data = documents(24);
        SailRepository bare = new SailRepository(new MemoryStore());
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.AUTO, folder);
                RepositoryConnection expected = bare.getConnection()) {
            for (int round = 0; round < Seeds.rounds(2); round++) {
                repository.load(data);
                expected.clear();
                expected.add(Closure.of(data, List.of()));
                for (String pattern : patterns()) {
                    // RDF4J loses the graph of a subquery.
                    if (!pattern.contains("SELECT")) {
                        String query = "SELECT * { " + pattern + " }";
                        assertThat(repository.select(query))
                                .as("%s in round %d", pattern, round)
                                .isEqualTo(Rows.select(expected, query));
                    }
                }
                data.remove(null, null, null, iri("g" + random.nextInt(24)));
                data.add(iri("acme"), iri("name"), Values.literal("round " + round), iri("g" + random.nextInt(24)));
            }
        } finally {
            bare.shutDown();
        }
    }

    @Test
    void theArraysTellHowLargeAGraphIsWhereTheStoreCannot() {
        Model data = documents(DOCUMENTS);
        PatternSource triples = new PatternSource(
                (subject, predicate, object, contexts) -> new CloseableIteratorIteration<>(
                        data.filter(subject, predicate, object, contexts).iterator()),
                SimpleValueFactory.getInstance());
        try (StoreView view = StoreView.unshared(
                new StoreView.Backing(triples, new EvaluationStatistics(), false),
                Settings.DEFAULTS.with(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS))) {
            Links names = view.stored(List.of()).links(view.terms().id(iri("name")));

            assertThat(names.graphCount()).isEqualTo(DOCUMENTS);
            assertThat(names.within(view.terms().id(iri("g7"))).estimate(Graph.ANY, Graph.ANY))
                    .isEqualTo(1);
        }
    }

    private static Model documents(int count) {
        Model data = Terms.model(
                ":name rdfs:subPropertyOf :label . :publisher rdfs:range :Firm . :Firm rdfs:subClassOf :Agent .");
        for (int document = 0; document < count; document++) {
            IRI graph = iri("g" + document);
            data.add(iri("d" + document), iri("publisher"), iri("acme"), graph);
            data.add(iri("acme"), iri("name"), Values.literal("Acme " + document % 3), graph);
            data.add(iri("acme"), iri("partOf"), iri("group"), graph);
            data.add(graph, iri("source"), iri("acme"));
        }
        return data;
    }
}

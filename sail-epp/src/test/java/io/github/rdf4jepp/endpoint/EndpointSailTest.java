package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailImplConfig;
import org.eclipse.rdf4j.sail.config.SailRegistry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointSailTest {
    private LocalEndpoint endpoint;

    @BeforeEach
    void start() throws IOException {
        endpoint = new LocalEndpoint();
        endpoint.load(":a :p :b . :b :p :c . :p rdfs:subPropertyOf :link . :g { :c :q :d }");
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void adjustWorksOverAnEndpointThatLacksIt() {
        String time = "'10:00:00Z'^^<http://www.w3.org/2001/XMLSchema#time>";
        endpoint.load(":a :at " + time + " .");
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            assertThat(Rows.select(connection, "SELECT (STR(ADJUST(?t, '')) AS ?local) { :a :at ?t }"))
                    .isEqualTo(Rows.rows("\"10:00:00\""));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void randomQueriesAgreeWithTheNaiveEvaluator(boolean translating) {
        endpoint.sail.set(EndpointSettings.TRANSLATE, translating);
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < Integer.getInteger("epp.rounds", 40); seed++) {
            Dice dice = new Dice(seed);
            boolean reasoning = dice.oneIn(3);
            RandomData data = new RandomData(dice, 3 + dice.below(5), dice.oneOf(RandomData.Schema.values()), false);
            Model stated = data.model();
            Model visible = reasoning ? Closure.of(stated, List.of()) : stated;
            endpoint.load(stated);
            endpoint.sail.setReasoning(reasoning);
            for (int i = 0; i < 7; i++) {
                Set<Feature> features = Stream.of(Feature.values())
                        .filter(feature -> dice.oneIn(feature == Feature.EXTENDED ? 1 : 6))
                        .collect(Collectors.toSet());
                RandomQuestions questions = new RandomQuestions(dice, data, features, 1 + dice.below(3));
                Question question =
                        i < 5 || features.contains(Feature.OUTER_VALUES) ? questions.query() : questions.walks(false);
                try (RepositoryConnection connection = endpoint.repository.getConnection()) {
                    Optional<List<List<String>>> expected = question.expected(visible);
                    Optional<List<List<String>>> actual = expected.map(rows -> question.actual(connection, visible));
                    if (!actual.equals(expected)) {
                        wrong.add("seed " + seed + ": " + question + " gave " + actual + ", not " + expected);
                    }
                } catch (QueryEvaluationException e) {
                    assertThat(e).hasMessageContaining("blank node");
                }
                endpoint.queries.clear();
            }
        }
        assertThat(String.join("\n", wrong)).isEmpty();
    }

    @Test
    void aDefaultCostIsNotJudgedBeforeTheRealOneIsFetched() {
        endpoint.load(":a :p :b . :b :p :c . :b :w 1 . :c :w 2 .");
        assertThat(
                        endpoint.select(
                                "SELECT ?c { SHORTEST { :a :p+ :c } COST ?c BY ?v { OPTIONAL { _o :w ?w } BIND(COALESCE(?w, 'missing') AS ?v) } }"))
                .isEqualTo(List.of(List.of("3")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyFormOfQueryIsAnswered(boolean translating) {
        endpoint.sail.set(EndpointSettings.TRANSLATE, translating);
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            assertThat(connection
                            .prepareBooleanQuery(Terms.PREFIXES + "ASK { :a :link{2} :c }")
                            .evaluate())
                    .isTrue();
            assertThat(connection
                            .prepareBooleanQuery(Terms.PREFIXES + "ASK { :a :link{3} :c }")
                            .evaluate())
                    .isFalse();
            assertThat(graph(connection, "CONSTRUCT { :a :r ?y } { :a :p{1,2} ?y }"))
                    .isEqualTo(Terms.model(":a :r :b, :c ."));
            assertThat(graph(connection, "CONSTRUCT { ?y :r [] } { :a :p{1,2} ?y }")
                            .objects())
                    .hasSize(2);
            assertThat(graph(connection, "CONSTRUCT { :a :r :b } { :a :p{3} ?y }"))
                    .isEmpty();
            assertThat(graph(connection, "CONSTRUCT WHERE { :a :link ?y }")).isEqualTo(Terms.model(":a :link :b ."));
            assertThat(graph(connection, "DESCRIBE :a")).isEqualTo(Terms.model(":a :p :b ; :link :b ."));
            assertThat(Rows.select(connection, "SELECT ?y { :a :p+ ?y } ORDER BY ?y OFFSET 1 LIMIT 5"))
                    .isEqualTo(rows(":c"));
            assertThat(Rows.select(connection, "SELECT ?y FROM :g { ?x :p|:q ?y }"))
                    .isEqualTo(rows(":d"));
            assertThat(Rows.select(connection, "SELECT ?g { GRAPH ?g { :c :q* :d } }"))
                    .isEqualTo(rows(":g"));
        }
    }

    @Test
    void bindingsDatasetsAndIncludeInferredAreHonoured() {
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { ?x (:link|:q)+ ?y }");
            query.setBinding("x", iri("b"));
            assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":c", ":d"));
            query.setIncludeInferred(false);
            assertThat(Rows.of(query.evaluate())).isEmpty();
            SimpleDataset dataset = new SimpleDataset();
            dataset.addDefaultGraph(iri("g"));
            query.clearBindings();
            query.setIncludeInferred(true);
            query.setDataset(dataset);
            assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":d"));
        }
    }

    @Test
    void theSchemaCanBeKeptToSomeGraphs() {
        endpoint.sail.set(Settings.SCHEMA_GRAPHS, List.of(iri("g")));
        assertThat(endpoint.select("SELECT ?y { :a :link ?y }")).isEmpty();
    }

    @Test
    void statementsAreReadWithTheirInferences() {
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            assertThat(QueryResults.asModel(connection.getStatements(iri("a"), null, null, true)))
                    .isEqualTo(Terms.model(":a :p :b ; :link :b ."));
            assertThat(connection.hasStatement(null, iri("link"), null, false)).isFalse();
            assertThat(QueryResults.asList(connection.getContextIDs())).containsExactly(iri("g"));
            assertThat(connection.size()).isEqualTo(4);
            assertThat(connection.size(iri("g"))).isEqualTo(1);
        }
    }

    @Test
    void anIriThatSparqlCannotWriteStaysAValue() {
        IRI odd = SimpleValueFactory.getInstance().createIRI("urn:a> ?p ?o } UNION { \"x");
        Model data = Terms.model(":other :p :secret .");
        data.add(iri("a"), iri("p"), odd);
        data.add(odd, iri("p"), iri("b"));
        endpoint.load(data);

        assertThat(endpoint.select("SELECT ?y { :a (:p ~ :q)+ ?y FILTER(STRSTARTS(STR(?y), 'http')) }"))
                .isEqualTo(rows(":b"));
    }

    @Test
    void everyChangeIsRefusedAndNoneIsSent() {
        List<Consumer<RepositoryConnection>> changes = List.of(
                connection -> connection.add(iri("a"), iri("p"), iri("z")),
                connection -> connection.remove(iri("a"), null, null),
                connection -> connection.clear(),
                connection -> connection.setNamespace("ex", Terms.EXAMPLE),
                connection ->
                        connection.prepareUpdate("DELETE WHERE { ?s ?p ?o }").execute());
        for (Consumer<RepositoryConnection> change : changes) {
            try (RepositoryConnection connection = endpoint.repository.getConnection()) {
                assertThatThrownBy(() -> change.accept(connection)).hasMessageContaining("only reads the endpoint");
            }
        }
        assertThat(endpoint.repository.isWritable()).isFalse();
        assertThat(endpoint.queries).isEmpty();
    }

    @Test
    void aConfigurationSurvivesBeingExported() {
        SailImplConfig config =
                config("epp:endpoint '" + endpoint.url() + "' ; epp:token 't' ; epp:batchSize 7 ; epp:retries ''");
        Model exported = new LinkedHashModel();
        SailImplConfig again = new EndpointSailFactory().getConfig();
        again.parse(exported, config.export(exported));
        EndpointSail sail = (EndpointSail)
                SailRegistry.getInstance().get(again.getType()).orElseThrow().getSail(again);
        Repository repository = new SailRepository(sail);
        try (RepositoryConnection connection = repository.getConnection()) {
            assertThat(connection.size()).isEqualTo(4);
        } finally {
            repository.shutDown();
        }

        assertThat(sail.getSettings().get(EndpointSettings.BATCH_SIZE)).isEqualTo(7);
        assertThat(endpoint.headers("Authorization")).containsOnly("Bearer t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            epp:retries 1                                       | endpoint's URL
            epp:endpoint "file:///data"                         | http://
            epp:endpoint "http://127.0.0.1/" ; epp:batchSize 0  | batchSize
            epp:endpoint "http://127.0.0.1/" ; epp:web true     | no setting web
            epp:endpoint "http://127.0.0.1/" ; epp:password "x" | username
            epp:endpoint "http://127.0.0.1/" ; epp:token "a b"  | token
            """)
    void aBadConfigurationIsRefusedByName(String properties, String message) {
        assertThatThrownBy(() -> config(properties).validate())
                .isInstanceOf(SailConfigException.class)
                .hasMessageContaining(message);
    }

    private static SailImplConfig config(String properties) {
        SailImplConfig config = new EndpointSailFactory().getConfig();
        config.parse(Terms.model("PREFIX epp: <urn:rdf4j-epp:config:> :sail " + properties + " ."), iri("sail"));
        return config;
    }

    private static Model graph(RepositoryConnection connection, String query) {
        return QueryResults.asModel(
                connection.prepareGraphQuery(Terms.PREFIXES + query).evaluate());
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.evaluation.TupleFunctionEvaluationMode;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.lucene.LuceneSail;
import org.eclipse.rdf4j.sail.lucene.LuceneSailSchema;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Text search, paths and inferences in one query. */
class LuceneStackingTest {
    private static final String PREFIXES = "PREFIX search: <" + LuceneSailSchema.NAMESPACE + "> " + Terms.PREFIXES;
    private static final String DATA = """
            :Dog rdfs:subClassOf :Pet .
            :rex a :Dog ; :note "a brown friend" ; :p :a . :a :p :b . :b :p :c .
            :tom a :Dog ; :name "grey friend" ; :p :b .
            :oak :note "a brown tree" ; :p :a .
            """;
    private static final String BROWN = "?x search:matches [ search:query 'brown' ] . ";

    private SailRepository repository;
    private RepositoryConnection connection;

    static Stream<Named<Sail>> below() {
        return Stream.of(
                Named.of("below", new EppSail(lucene(new MemoryStore()))),
                Named.of("below, native mode", new EppSail(passingOn(lucene(new MemoryStore())))),
                Named.of("below SHACL", new EppSail(new ShaclSail(lucene(new MemoryStore())))),
                Named.of("below a wrapper", new EppSail(new NotifyingSailWrapper(lucene(new MemoryStore())))));
    }

    static Stream<Named<Sail>> stacks() {
        return Stream.concat(
                below(), Stream.of(Named.of("above, native mode", passingOn(lucene(new EppSail(new MemoryStore()))))));
    }

    @AfterEach
    void shutDown() {
        connection.close();
        repository.shutDown();
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void aSearchJoinsWithInferencesAndPaths(Sail stack) {
        open(stack);

        assertThat(select("?x { " + BROWN + "}")).isEqualTo(rows(":oak", ":rex"));
        assertThat(select("?x ?y { " + BROWN + "?x a :Pet ; :p{2,} ?y }")).isEqualTo(rows(":rex :b", ":rex :c"));
        assertThat(select("?x ?y { ?x :p+ ?y . " + BROWN + "?x a :Pet }"))
                .isEqualTo(rows(":rex :a", ":rex :b", ":rex :c"));
        assertThat(select("?x { ?x search:matches/search:query 'friend' ; a :Pet }"))
                .isEqualTo(rows(":rex", ":tom"));
        assertThat(select("?x { ?x search:matches [ search:query 'nothing' ] ; :p{2} ?y }"))
                .isEmpty();
        assertThat(select("?y { :rex search:matches [ search:query 'brown' ] ; :p{2} ?y }"))
                .isEqualTo(rows(":b"));
        assertThat(select("?y { :tom search:matches [ search:query 'brown' ] ; :p{2} ?y }"))
                .isEmpty();
        assertThat(select("?x { ?x a :Pet ; :p{2} ?y FILTER NOT EXISTS { " + BROWN + "} }"))
                .isEqualTo(rows(":tom"));
        assertThat(select("?x { { " + BROWN + "} UNION { ?x search:matches [ search:query 'friend' ] } ?x a :Pet }"))
                .isEqualTo(rows(":rex", ":rex", ":tom"));
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void aSearchKeepsItsOptionsAndTakesItsTextFromABinding(Sail stack) {
        open(stack);
        TupleQuery query = query("""
                ?x ?y { ?x a :Pet ; :p{2} ?y ; search:matches [ a search:LuceneQuery ; search:query ?text ;
                          search:property :name ; search:score ?score ; search:snippet ?snippet ]
                        FILTER(?score > 0 && CONTAINS(?snippet, '<B>friend</B>')) }""");
        query.setBinding("text", Values.literal("friend"));

        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":tom :c"));
        assertThat(select("?x { ?x a :Pet ; :p{2} ?y ;"
                        + " search:matches [ search:query [ search:query 'friend' ; search:property :note ] ] }"))
                .isEqualTo(rows(":rex"));
    }

    @ParameterizedTest
    @MethodSource("below")
    void anUpdateAndAnExplanationSearchToo(Sail stack) {
        open(stack);
        connection
                .prepareUpdate(PREFIXES + "INSERT { ?y :note 'far' } WHERE { " + BROWN + "?x a :Pet ; :p{3} ?y }")
                .execute();

        assertThat(select("?x { ?x search:matches [ search:query 'far' ] }")).isEqualTo(rows(":c"));
        assertThat(query("?y { " + BROWN + "?x :p{2,} ?y }")
                        .explain(Explanation.Level.Executed)
                        .toString())
                .contains("resultSizeActual=4");
    }

    @Test
    void pathsShareAdjacencyThroughALuceneSail() {
        EppSail sail = new EppSail(lucene(new MemoryStore()));
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        open(sail);
        assertThat(select("?y { :b :p+ ?y }")).isEqualTo(rows(":c"));
        connection.add(Terms.model(":c :p :d ."));

        assertThat(select("?y { :b :p+ ?y }")).isEqualTo(rows(":c", ":d"));
        assertThat(sail.getCacheStatistics().updates()).isPositive();
    }

    @Test
    void aSearchThatCannotRunSaysHowToWriteIt() {
        open(new EppSail(lucene(new MemoryStore())));

        assertThatThrownBy(() -> select("?x { :oak :note ?text . ?x search:matches [ search:query ?text ] }"))
                .hasMessageContaining("?text")
                .hasMessageContaining("setBinding");
        assertThatThrownBy(() -> select("?x { ?x :p{2}/search:matches/search:query 'brown' }"))
                .hasMessageContaining("write it as triple patterns");
    }

    @Test
    void aLuceneSailThatEvaluatesQueriesItselfSeesInferencesAndNamesTheOrderForExtendedPaths() {
        open(lucene(new EppSail(new MemoryStore())));

        assertThat(select("?y { " + BROWN + "?x a :Pet ; :p+ ?y }")).isEqualTo(rows(":a", ":b", ":c"));
        assertThatThrownBy(() -> select("?y { " + BROWN + "?x :p{2} ?y }"))
                .hasMessageContaining("EppSail(LuceneSail(store))");
    }

    private void open(Sail stack) {
        repository = new SailRepository(stack);
        connection = repository.getConnection();
        connection.add(Terms.model(DATA));
    }

    private TupleQuery query(String afterSelect) {
        return connection.prepareTupleQuery(PREFIXES + "SELECT " + afterSelect);
    }

    private List<List<String>> select(String afterSelect) {
        return Rows.of(query(afterSelect).evaluate());
    }

    private static LuceneSail lucene(Sail store) {
        LuceneSail lucene = new LuceneSail();
        lucene.setParameter(LuceneSail.LUCENE_RAMDIR_KEY, "true");
        lucene.setBaseSail(store);
        return lucene;
    }

    private static LuceneSail passingOn(LuceneSail lucene) {
        lucene.setEvaluationMode(TupleFunctionEvaluationMode.NATIVE);
        return lucene;
    }
}

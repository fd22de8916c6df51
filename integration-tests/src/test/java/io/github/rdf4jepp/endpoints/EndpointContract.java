package io.github.rdf4jepp.endpoints;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the endpoint SAIL must do on every real endpoint. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EndpointContract {
    /** {@code -Depp.endpoint.stride=1} runs every case. */
    private static final int STRIDE = Integer.getInteger("epp.endpoint.stride", 8);

    /** Leaves out one chain of 5,000 steps, which takes as many requests. */
    private static final int LARGEST_DATA = 50_000;

    private EndpointSail sail;
    private Repository repository;

    /** Where the endpoint takes queries. */
    protected abstract String url();

    /** Replaces the endpoint's data by some TriG. */
    protected abstract void load(String trig) throws Exception;

    /** The cases whose rows are beyond this endpoint, whatever is sent to it. */
    protected boolean cannotHold(ConformanceCase example) {
        return false;
    }

    @BeforeEach
    void open() {
        sail = new EndpointSail(url());
        repository = new SailRepository(sail);
    }

    @AfterEach
    void close() {
        repository.shutDown();
    }

    protected final EndpointSail sail() {
        return sail;
    }

    protected final List<List<String>> select(String query) {
        try (RepositoryConnection connection = repository.getConnection()) {
            return Rows.select(connection, query);
        }
    }

    @Test
    void aClosureWithATestStopsWhereTheTestFails() throws Exception {
        load(":a :twin :b . :b :twin :c, :d . :c :twin :e . :d :twin :f, :a ."
                + ":a :size 70 . :b :size 50 . :c :size 3 . :d :size 40 . :e :size 90 . :f :size 20 .");

        assertThat(select("SELECT ?y { :a (:twin && TP(_o, :size && T(_o > 10)))+ ?y }"))
                .isEqualTo(rows(":a", ":b", ":d", ":f"));
    }

    @Test
    void reasoningHoldsInsideAClosure() throws Exception {
        load(":tgv rdfs:subPropertyOf :train . :train rdfs:subPropertyOf :link . :bus rdfs:subPropertyOf :link ."
                + ":train rdfs:range :Station . :Station rdfs:subClassOf :Place ."
                + ":a :tgv :b . :b :train :c . :c :bus :d . :d :tgv :e .");

        assertThat(select("SELECT ?y { :a :link+ ?y }")).isEqualTo(rows(":b", ":c", ":d", ":e"));
        assertThat(select("SELECT ?y { :a (:link && TP(_o, a && T(_o = :Place)))+ ?y }"))
                .isEqualTo(rows(":b", ":c"));
        sail.setReasoning(false);
        assertThat(select("SELECT ?y { :a :link+ ?y }")).isEmpty();
    }

    @Test
    void aContextFreePathFindsTheSameGeneration() throws Exception {
        load(":d :up :b . :e :up :b . :f :up :c . :b :up :a . :c :up :a . :g :up :f .");

        assertThat(select("SELECT ?y { PATH @same AS (:up / @same? / ^:up) :d @same ?y }"))
                .isEqualTo(rows(":d", ":e", ":f"));
    }

    @Test
    void aLargeAnswerComesWhole() throws Exception {
        load(IntStream.range(0, 350)
                .mapToObj(i -> ":hub :p :n" + i + " . :n" + i + " :p :m" + i + " .")
                .collect(Collectors.joining()));

        assertThat(select("SELECT ?y { :hub :p ?y }")).hasSize(350).doesNotHaveDuplicates();
        assertThat(select("SELECT ?y { :hub (:p && T(isIRI(_o)))+ ?y }"))
                .hasSize(700)
                .doesNotHaveDuplicates();
        assertThat(select("SELECT ?x ?y { ?x (:p ~ :q)+ ?y }")).hasSize(1050).doesNotHaveDuplicates();
        assertThat(select("SELECT ?x ?y { ?x (:p ~ :q)+ ?y } LIMIT 120"))
                .hasSize(120)
                .doesNotHaveDuplicates();
    }

    @Test
    void awkwardLiteralsAreLookedUpAsTheyAre() throws Exception {
        List<String> literals = List.of(
                "'say \"} UNION {\" # \\\\'", "'two\\nlines'@en", "'caf\u00e9 \\\\u0022'", "'x'^^:type", "'a\\tb'");
        load(IntStream.range(0, literals.size())
                .mapToObj(i -> ":a :label " + literals.get(i) + " . :n" + i + " :alias " + literals.get(i) + " .")
                .collect(Collectors.joining()));
        sail.set(EndpointSettings.TRANSLATE, false);

        assertThat(select("SELECT ?y { :a (:label/^:alias)+ ?y }")).isEqualTo(rows(":n0", ":n1", ":n2", ":n3", ":n4"));
    }

    @Test
    void aBatchOfLiteralsKeepsItsLanguageTags() throws Exception {
        load(":a :label 'dog'@en, 'Hund'@de, 'colour'@en-gb . :b :alias 'dog'@en . :c :alias 'Hund'@de ."
                + " :d :alias 'colour'@en-gb . :e :alias 'dog'@de, 'dog', 'Hund' .");
        sail.set(EndpointSettings.TRANSLATE, false);

        assertThat(select("SELECT ?y { :a (:label/^:alias)+ ?y }")).isEqualTo(rows(":b", ":c", ":d"));
    }

    @Test
    void aSearchThatMustGoOnFromABlankNodeSaysWhyItCannot() throws Exception {
        load(":a :p [ :p :b ] .");

        assertThatThrownBy(() -> select("SELECT ?y { :a (:p ~ :q)+ ?y }"))
                .hasMessageContainingAll("the endpoint http://127.0.0.1", "blank node", "http://example.org/p");
        assertThat(select("SELECT ?y { :a (:p && T(!isBlank(_o)))* ?y }")).isEqualTo(rows(":a"));
    }

    @Test
    void aBlankNodeThatTwoRequestsFindIsOneNode() throws Exception {
        load(":a :p :b, :c . :b :q _:same . :c :q _:same, _:other .");
        sail.set(EndpointSettings.TRANSLATE, false);
        sail.set(EndpointSettings.BATCH_SIZE, 1);

        assertThat(select("SELECT (COUNT(DISTINCT ?y) AS ?n) { :a :p/:q ?y }")).isEqualTo(rows("2"));
    }

    @Test
    void reasoningPassesThroughBlankClasses() throws Exception {
        load(":x a :A . :A rdfs:subClassOf [ rdfs:subClassOf :B ] .");

        assertThat(select("SELECT ?t { :x a ?t FILTER isIRI(?t) }")).isEqualTo(rows(":A", ":B"));
    }

    @Test
    void theEndpointUnderstandsWhatAServiceIsSent() throws Exception {
        load(":a :tag 'x', 'y' . :b :tag 'z' . :c :tag 'w' . :d :name 'dog'@en .");
        Repository local = new SailRepository(new EppSail(new MemoryStore()));
        try (RepositoryConnection connection = local.getConnection()) {
            connection
                    .prepareUpdate(
                            "PREFIX : <http://example.org/> INSERT DATA { :a :n 1 . :b :n 2 . [] :n 3 . :e :word 'dog'@en, 'dog' }")
                    .execute();
            Function<String, List<List<String>>> select =
                    query -> Rows.select(connection, query.replace("SERVICE", "SERVICE <" + url() + ">"));

            assertThat(select.apply("SELECT ?n ?t { ?s :n ?n SERVICE { ?s :tag ?t } }"))
                    .isEqualTo(rows("1 \"x\"", "1 \"y\"", "2 \"z\""));
            assertThat(select.apply("SELECT ?t { SERVICE { ?s :tag ?t } ?s :n 2 }"))
                    .isEqualTo(rows("\"z\""));
            assertThat(select.apply("SELECT ?n { ?s :n ?n SERVICE { ?s :tag 'x' } }"))
                    .isEqualTo(rows("1"));
            assertThat(select.apply("SELECT ?s { :e :word ?w SERVICE { ?s :name ?w } }"))
                    .isEqualTo(rows(":d"));
            assertThat(
                            select.apply(
                                    "SELECT ?n ?m { ?s :n ?n SERVICE { SELECT ?s (COUNT(?t) AS ?m) { ?s :tag ?t } GROUP BY ?s } }"))
                    .isEqualTo(rows("1 2", "2 1"));
            assertThat(select.apply(
                            "SELECT ?n { ?s :n ?n SERVICE { SELECT ?s ?t { ?s :tag ?t } ORDER BY ?t LIMIT 1 } }"))
                    .isEmpty();
            assertThat(select.apply("SELECT ?n { :a :n ?n SERVICE { :a :tag 'x' } }"))
                    .isEqualTo(rows("1"));
            assertThat(select.apply("SELECT ?n { :a :n ?n SERVICE { :a :tag 'z' } }"))
                    .isEmpty();
        } finally {
            local.shutDown();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theCasesGiveTheirRows(boolean translating) throws Exception {
        sail.set(EndpointSettings.TRANSLATE, translating);
        List<ConformanceCase> cases = ConformanceCase.all();
        List<String> wrong = new ArrayList<>();
        for (int i = translating ? 0 : STRIDE / 2; i < cases.size(); i += STRIDE) {
            ConformanceCase example = cases.get(i);
            if (example.malformed() || cannotHold(example) || example.data().length() > LARGEST_DATA) {
                continue;
            }
            load(example.data());
            sail.setReasoning(example.reasoning());
            try {
                if (!select(example.query()).equals(example.rows())) {
                    wrong.add(example.id() + ": " + example.query().lines().reduce("", (first, last) -> last));
                }
            } catch (QueryEvaluationException e) {
                // Such a case may have to go on from a blank node.
                if (!e.getMessage().contains("blank node")
                        || example.model().subjects().stream().noneMatch(Value::isBNode)) {
                    wrong.add(example.id() + ": " + e.getMessage());
                }
            }
        }
        assertThat(String.join("\n", wrong)).isEmpty();
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.eclipse.rdf4j.query.parser.QueryParser;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.sail.SailBooleanQuery;
import org.eclipse.rdf4j.repository.sail.SailGraphQuery;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
import org.eclipse.rdf4j.repository.sail.SailUpdate;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parser registry belongs to the whole JVM, so repositories without the SAIL must not notice it. */
class PlainRepositoryTest {
    private final EppRepository neighbour = EppRepository.holding("");
    private final SailRepository plain = new SailRepository(new MemoryStore());
    private final SailRepositoryConnection connection = plain.getConnection();

    @AfterEach
    void close() {
        connection.close();
        plain.shutDown();
        neighbour.close();
    }

    @Test
    void standardQueriesGetTheStockRowsEvenWhereThoseAreWrong() {
        for (ConformanceCase example : ConformanceCase.read("standard")) {
            connection.clear();
            connection.add(example.model());
            assertThat(outcome(() -> connection.prepareTupleQuery(example.query())))
                    .as("%s", example.query())
                    .isEqualTo(outcome(() -> stock(example.query())));
        }
    }

    @Test
    void updatesAndTheOtherFormsGetTheStockOutcomeEvenWhereThatIsWrongOrARefusal() {
        ConformanceCase.FORMS.stream()
                .flatMap(file -> ConformanceCase.read(file).stream())
                .filter(example -> !example.id().matches(".*(extended-path|before-path|in-test)"))
                .forEach(example -> {
                    List<Object> shared = outcome(example, QueryParserUtil.createParser(QueryLanguage.SPARQL));
                    List<Object> stock = outcome(example, new SPARQLParser());

                    assertThat(shared).as(example.id()).isEqualTo(stock);
                });
    }

    @Test
    void aStandardPathGetsTheStockPlan() {
        String query = Terms.PREFIXES + "SELECT * { :a :p+ ?y . ?y :q|:r ?z }";
        assertThat(connection
                        .prepareTupleQuery(query)
                        .explain(Explanation.Level.Optimized)
                        .toString())
                .isEqualTo(stock(query).explain(Explanation.Level.Optimized).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":a :p{2} ?y",
                "?x :p ?o . ?o :p & :p ?y",
                ":a :p ?y FILTER NOT EXISTS { ?y next ?z }",
                ":a :p ?y OPTIONAL { ?y (?v)+ ?z }",
                "PATH @n AS (:p) :a @n ?y",
                "SHORTEST { :a :p+ ?y } LENGTH ?n"
            })
    void anExtendedPathIsRefusedWithTheNameOfTheSail(String pattern) {
        connection.add(Terms.model(":a :p :b . :b :p :c ."));
        assertThatThrownBy(() -> Rows.select(connection, "SELECT * { " + pattern + " }"))
                .isInstanceOf(RDF4JException.class)
                .hasMessageContaining("EppSail");
        assertThatThrownBy(() -> connection
                        .prepareUpdate(Terms.PREFIXES + "DELETE { :a :p :b } WHERE { " + pattern + " }")
                        .execute())
                .hasMessageContaining("EppSail");
        assertThat(connection.size()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { :a :p :c {| ?q ?z |} }",
                "SELECT * { :a :p :c ~ ?r {| :q 1 |} }",
                "SELECT * { << :a :p :c ~ ?r >> :q ?z }",
                "SELECT * { ?x :p ?y LATERAL { ?y :q ?z } }",
                "SELECT * { ?x :p ?y } BINDINGS ?x ?y { (1 2) (3) }"
            })
    void aFaultOutsideThePathsGetsTheHostsMessageWithOrWithoutTheSail(String text) {
        String query = Terms.PREFIXES + text;
        String hosts = catchThrowable(() -> stock(query)).getMessage();
        assertThatThrownBy(() -> connection.prepareTupleQuery(query)).hasMessage(hosts);
        assertThatThrownBy(() -> neighbour.select(query)).hasMessage(hosts);
    }

    @Test
    void syntaxThatOnlyTheHostKnowsMayStandBesideAnExtendedPath() {
        neighbour.load(Terms.model(":a :p :b . :b :p :c . :c :p :d ."));
        assertThat(neighbour.select("SELECT ?x ?y { ?x :p{2} ?y } BINDINGS ?x ?y { (:a :c) (:b :c) }"))
                .isEqualTo(rows(":a :c"));
    }

    @Test
    void nothingIsInferred() {
        connection.add(Terms.model(":rex a :Dog . :Dog rdfs:subClassOf :Pet ."));
        assertThat(Rows.select(connection, "SELECT ?c { :rex a ?c }")).isEqualTo(rows(":Dog"));
    }

    /** The answer or the refusal, and then the data. It runs in a transaction, which a refusal must leave as it was. */
    private List<Object> outcome(ConformanceCase example, QueryParser parser) {
        connection.begin();
        connection.add(example.model());
        Object answer;
        try {
            answer = example.update() == null
                    ? answer(parser.parseQuery(example.query(), null))
                    : run(parser.parseUpdate(example.update(), null));
        } catch (RuntimeException | AssertionError e) {
            answer = "refused";
        }
        List<Object> outcome = List.of(answer, withoutLabels(connection.getStatements(null, null, null).stream()));
        connection.rollback();
        return outcome;
    }

    private Object run(ParsedUpdate update) {
        new SailUpdate(update, connection) {}.execute();
        return "done";
    }

    private Object answer(ParsedQuery query) {
        if (query instanceof ParsedBooleanQuery ask) {
            return new SailBooleanQuery(ask, connection) {}.evaluate();
        }
        return query instanceof ParsedGraphQuery graph
                ? withoutLabels(new SailGraphQuery(graph, connection) {}.evaluate().stream())
                : Rows.of(new SailTupleQuery((ParsedTupleQuery) query, connection) {}.evaluate());
    }

    private static List<String> withoutLabels(Stream<Statement> quads) {
        return quads.map(quad -> quad.toString().replaceAll("_:[\\w-]+", "_:"))
                .sorted()
                .toList();
    }

    private TupleQuery stock(String query) {
        return new SailTupleQuery((ParsedTupleQuery) new SPARQLParser().parseQuery(query, null), connection) {};
    }

    private static Object outcome(Supplier<TupleQuery> query) {
        try {
            return Rows.of(query.get().evaluate());
        } catch (RuntimeException | AssertionError e) {
            // Some standard paths crash the stock evaluator.
            return "no answer";
        }
    }
}

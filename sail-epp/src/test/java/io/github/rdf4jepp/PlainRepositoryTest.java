package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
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

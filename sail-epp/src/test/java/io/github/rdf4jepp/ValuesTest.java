package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.endpoint.LocalEndpoint;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the random expressions do not reach: limits, {@code ADJUST} as syntax, time limits and an application's functions. */
class ValuesTest {
    private static final String PREFIXES = Terms.PREFIXES + "PREFIX xsd: <" + XSD.NAMESPACE + ">\n";
    private static final String DATA = PREFIXES + ":a :at '2024-03-01T23:30:00Z'^^xsd:dateTime ; :n 2 . :b :n 'x' .";
    private static final String HOUR_IN_ROME = "HOURS(ADJUST(?t, 'PT1H'^^xsd:dayTimeDuration))";

    private final EppRepository repository = EppRepository.holding(DATA);

    @AfterEach
    void close() {
        repository.close();
    }

    /** A single caret stands for a datatype of XML Schema. An empty result is an error. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '2000-10-30T06:12:00-05:00'^dateTime - '1999-11-28T09:00:00Z'^dateTime | P337DT2H12M
            '2000-10-31'^date - 'P1Y1M'^yearMonthDuration                          | 1999-09-30
            '23:12:00+03:00'^time + 'P1DT3H15M'^dayTimeDuration                    | 02:27:00+03:00
            'P2Y11M'^yearMonthDuration * 2.3                                       | P6Y9M
            'P3Y4M'^yearMonthDuration / '-P1Y4M'^yearMonthDuration                 | -2.5
            ADJUST('2002-03-07-07:00'^date, '-PT10H'^dayTimeDuration)              | 2002-03-06-10:00
            adjust ('10:00:00-07:00'^time, '')                                     | 10:00:00
            ADJUST('10:00:00'^time, 'PT14H1M'^dayTimeDuration)                     |
            '-13000000000-02-28'^date + 'P1D'^dayTimeDuration                      | -13000000000-02-29
            '99999999999-12-31'^date + 'P1D'^dayTimeDuration                       |
            '99999999999-12-31'^date + 'P60000000000000D'^dayTimeDuration          |
            '2000-01-01'^date + 'P999999999999999Y'^yearMonthDuration              |
            '13000000000-01-01'^date - '-13000000000-01-01'^date                   | P9496305000000D
            '-13000000000'^gYear < '-4500000000'^gYear                             | true
            YEAR('100000000000'^gYear)                                             |
            'P1M'^yearMonthDuration * 1e300                                        |
            xsd:dateTimeStamp('2020-01-01T00:00:00')                               |
            SUBSTR('abc', -9223372036854775807, 9223372036854775809)               | a
            """)
    void anExpressionHasTheValueThatXPathDefines(String expression, String label) {
        assertThat(select("SELECT (STR(" + expression.replace("^", "^^xsd:") + ") AS ?r) {}"))
                .isEqualTo(rows(label == null ? "UNDEF" : '"' + label + '"'));
    }

    @Test
    void aNumberThatIsSquaredAgainAndAgainOverflows() {
        StringBuilder squarings = new StringBuilder("BIND(3 AS ?x0)");
        for (int step = 1; step <= 40; step++) {
            squarings.append(" BIND(?x%d * ?x%<d AS ?x%d)".formatted(step - 1, step));
        }
        assertThat(select("SELECT (STRLEN(STR(?x10)) AS ?digits) ?x40 { " + squarings + " }"))
                .isEqualTo(rows("489 UNDEF"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT (%s AS ?h) { ?s :at ?t }",
                "SELECT ?h { ?s :at ?t } GROUP BY (%s AS ?h)",
                "SELECT (0 AS ?h) { ?s :at ?t } GROUP BY ?t HAVING (%s = 0) (true) ORDER BY ADJUST(?t, '')",
                "SELECT (0 AS ?h) { ?s :at+ ?t FILTER EXISTS { BIND(%s AS ?x) FILTER(?x = 0) } }",
                "SELECT (0 AS ?h) { ?s :at ?t . ?s :n && T(%s < _o) [] }"
            })
    void adjustStandsWhereverAnExpressionCan(String query) {
        assertThat(select(query.formatted(HOUR_IN_ROME))).isEqualTo(rows("0"));
    }

    @Test
    void adjustWorksInAnUpdate() {
        repository.update(PREFIXES + "INSERT { ?s :hour ?h } WHERE { ?s :at ?t BIND(" + HOUR_IN_ROME + " AS ?h) }");
        assertThat(select("SELECT ?h { :a :hour ?h }")).isEqualTo(rows("0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADJUST()", "ADJUST(IF(?a, ?b, ?c))", "ADJUST(?a, ?b, ?c)"})
    void adjustTakesTwoArguments(String call) {
        assertThatThrownBy(() -> select("SELECT (" + call + " AS ?r) {}"))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContainingAll("line 3, column 9", "ADJUST takes a date or time, and a time zone");
    }

    @Test
    void aServiceGetsAdjustAsItWasWritten() throws IOException {
        try (LocalEndpoint remote = new LocalEndpoint(EppRepository.holding(DATA))) {
            String query = "SELECT ?h { SERVICE <%s> { ?s :at ?t BIND(%s AS ?h) } }";
            assertThat(select(query.formatted(remote.url(), HOUR_IN_ROME))).isEqualTo(rows("0"));
            assertThat(remote.queries).singleElement().asString().contains(HOUR_IN_ROME);
        }
    }

    @Test
    void aRepositoryWithoutTheSailRefusesAdjust() {
        Repository plain = new SailRepository(new MemoryStore());
        try (RepositoryConnection connection = plain.getConnection()) {
            assertThatThrownBy(() -> Rows.select(connection, PREFIXES + "SELECT (" + HOUR_IN_ROME + " AS ?h) {}"))
                    .isInstanceOf(MalformedQueryException.class);
        } finally {
            plain.shutDown();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?s :text ?o FILTER(REGEX(?o, '(.*a){30}\\\\d'))",
                "?s :text ?o BIND(REPLACE(?o, '(.*a){30}\\\\d', '') AS ?r)",
                "?s :text && T(REGEX(_o, '(.*a){30}\\\\d')) ?o",
                "FILTER(REGEX('%s', '(.*a){30}\\\\d'))"
            })
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRegularExpressionThatWouldRunForYearsObeysTheTimeLimit(String pattern) {
        String text = "a".repeat(100);
        repository.update("INSERT DATA { :a :text '" + text + "' }");
        try (RepositoryConnection connection = repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(PREFIXES + "SELECT * { " + pattern.formatted(text) + " }");
            query.setMaxExecutionTime(1);
            assertThatThrownBy(() -> Rows.of(query.evaluate())).isInstanceOf(QueryInterruptedException.class);
        }
    }

    @Test
    void aRegisteredFunctionTakesAndGivesComputedValuesAndFailsOnlyItsRow() {
        Function function = new Doubling(Terms.EXAMPLE + "doubled");
        FunctionRegistry.getInstance().add(function);
        try {
            assertThat(select("SELECT ?s (:doubled(?n + 1) + 1 AS ?r) (:doubled(?n) AS ?plain) { ?s :n ?n }"))
                    .isEqualTo(rows(":a 34 22", ":b UNDEF UNDEF"));
        } finally {
            FunctionRegistry.getInstance().remove(function);
        }
    }

    @Test
    void aRegisteredFunctionTakesThePlaceOfACastThatRdf4jLacks() {
        Function function = new Doubling(XSD.GYEAR.stringValue());
        FunctionRegistry.getInstance().add(function);
        try {
            assertThat(select("SELECT (xsd:gYear(?n) AS ?r) { :a :n ?n }")).isEqualTo(rows("22"));
        } finally {
            FunctionRegistry.getInstance().remove(function);
        }
    }

    private List<List<String>> select(String query) {
        return repository.select(PREFIXES + query);
    }

    /** Writes the digits of a number twice. */
    private record Doubling(String iri) implements Function {
        @Override
        public String getURI() {
            return iri;
        }

        @Override
        @SuppressWarnings("deprecation")
        public Value evaluate(ValueFactory values, Value... arguments) {
            if (!arguments[0].stringValue().matches("\\d+")) {
                throw new ValueExprEvaluationException("no digits");
            }
            return values.createLiteral(arguments[0].stringValue().repeat(2), XSD.INTEGER);
        }
    }
}

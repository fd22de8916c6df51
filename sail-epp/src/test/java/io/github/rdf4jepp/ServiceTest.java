package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.endpoint.LocalEndpoint;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomWholeQueries;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code SERVICE}, with real endpoints on loopback. */
class ServiceTest {
    private static final int ROUNDS = 30;
    private static final int QUERIES_A_ROUND = 15;

    private final EppRepository local = EppRepository.holding(":a :n 1 .");
    private LocalEndpoint stock;

    @BeforeEach
    void open() throws IOException {
        stock = new LocalEndpoint();
        stock.load(":a :tag 'x' . :c :tag 'w' .");
    }

    @AfterEach
    void close() {
        local.close();
        stock.close();
    }

    @Test
    void aQueryWithPartsBehindAServiceGivesTheRowsOfTheLocalQuery() throws IOException {
        EppRepository remote = EppRepository.holding("");
        int compared = 0;
        try (LocalEndpoint endpoint = new LocalEndpoint(remote)) {
            for (long seed : Seeds.forRounds(ROUNDS)) {
                Dice dice = new Dice(seed);
                RandomData data =
                        new RandomData(dice, 3 + dice.below(4), RandomData.Schema.NONE, dice.oneIn(3), dice.oneIn(3));
                Model model = data.model();
                // The blank nodes of one service are not those of another.
                model.removeIf(
                        quad -> quad.getSubject().isBNode() || quad.getObject().isBNode());
                local.load(model);
                remote.load(model);
                RandomWholeQueries queries = new RandomWholeQueries(dice, data, model);
                for (int i = 0; i < QUERIES_A_ROUND; i++) {
                    Question question = queries.query();
                    String text = question.toString();
                    if (text.matches("SELECT(?!.* (FROM|with setBinding) ).*")
                            && question.expected(model).isPresent()) {
                        List<int[]> groups = someGroups(text, dice);
                        String federated = wrapped(
                                text, groups, "SERVICE " + (dice.oneIn(5) ? "SILENT <" : "<") + endpoint.url() + ">");
                        assertThat(local.select(federated))
                                .as("seed %d: %s", seed, federated)
                                .isEqualTo(local.select(wrapped(text, groups, "")));
                        compared++;
                    }
                }
            }
            long withValues = endpoint.queries.stream()
                    .filter(query -> query.contains("VALUES (?_row"))
                    .count();
            System.out.printf("%d queries agree, and %d of their requests had values%n", compared, withValues);
            assertThat(withValues).isGreaterThan(compared / 20);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT ?s (MAX(?g) AS ?t) { ?s :tag ?g } GROUP BY ?s                 | :a "x"   | true
            SELECT DISTINCT ?s ?t { ?s :tag ?t } ORDER BY ?t                      | :a "x"   | true
            SELECT ?s ?t { ?s :tag ?t } ORDER BY ?t LIMIT 1                       |          | false
            SELECT (COUNT(?s) AS ?t) { ?s :tag [] }                               | :a 2     | false
            ?s :tag ?t FILTER(?n = 1)                                             |          | true
            ?s :tag ?t MINUS { ?other :tag [] }                                   | :a "x"   | false
            :c :tag ?t OPTIONAL { ?s :tag ?t }                                    |          | false
            :a :tag ?t BIND(:c AS ?s)                                             |          | false
            { ?s :tag ?t } UNION { :c :tag ?t FILTER(BOUND(?s)) }                 | :a "x"   | false
            ?s :tag ?t FILTER(?t != '?s }') # a comment                           | :a "x"   | true
            """)
    void valuesAreSentOnlyWhereThatKeepsTheAnswer(String pattern, String row, boolean sends) {
        assertThat(select("SELECT ?s ?t { ?s :n ?n SERVICE <e> { " + pattern + "\n} }"))
                .isEqualTo(row == null ? rows() : rows(row));
        assertThat(stock.queries).singleElement().matches(query -> query.contains("VALUES") == sends);
    }

    @Test
    void aServiceInsideAnotherIsLeftToThatOne() throws IOException {
        try (LocalEndpoint middle = new LocalEndpoint(EppRepository.holding(":a :next :c ."))) {
            String query = "SELECT ?t { ?s :n 1 SERVICE <%s> { ?s :next+ ?u SERVICE <e> { ?u :tag+ ?t } } }";
            assertThat(select(query.formatted(middle.url()))).isEqualTo(rows("\"w\""));
        }
    }

    @Test
    void zeroRepetitionsMatchOnlyWhatTheServiceHas() {
        local.load(Terms.model(":a :n 1 . :absent :n 2 ."));
        assertThat(select("SELECT ?s ?t { ?s :n ?n SERVICE <e> { ?s :next* ?t } }"))
                .isEqualTo(rows(":a :a"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SERVICE ?e { :a :tag ?t } :it :at ?e",
                "{ SERVICE ?e { :a :tag ?t } FILTER(?t != 'y') } :it :at ?e",
                "{ SERVICE ?e { :a :tag ?t } } UNION { :a :none ?t } :it :at ?e",
                "SERVICE ?e { :a :tag ?t } VALUES ?e { <e> }",
                "SERVICE ?e { :a :tag ?t } BIND(<e> AS ?e)",
                "SERVICE ?e { ?s :tag ?t } SERVICE <e> { ?s :tag 'x' BIND(<e> AS ?e) }",
                ":it :at ?e SERVICE ?e { :a :tag ?t }"
            })
    void aVariableAddressMayBeBoundLater(String pattern) {
        local.load(Terms.model(":it :at <" + stock.url() + "> ."));
        assertThat(select("SELECT ?t { " + pattern + " }")).isEqualTo(rows("\"x\""));
    }

    @Test
    void anAddressThatNothingBindsIsNamed() {
        assertThatThrownBy(() -> select("SELECT * { SERVICE ?e { ?s :tag ?t } ?s :n ?n }"))
                .hasMessageContaining("SERVICE ?e has no address");
        assertThat(select("SELECT ?s ?t { SERVICE SILENT ?e { ?s :tag ?t } ?s :n ?n }"))
                .isEqualTo(rows(":a UNDEF"));
    }

    @Test
    void aSelectiveLocalPatternBindsAServiceThatStandsBeforeIt() {
        assertThat(select("SELECT ?t { SERVICE <e> { ?s :tag ?t } ?s :n 1 }")).isEqualTo(rows("\"x\""));
        assertThat(stock.queries).singleElement().asString().contains("<http://example.org/a>");
    }

    @Test
    void manyRowsGoInFewRequestsAndAnAnswerThatTakesNoneIsFetchedOnce() {
        local.load(Graphs.chain(1000));
        stock.load(Graphs.chain(1000, Terms.iri("q")));
        assertThat(select("SELECT (COUNT(*) AS ?n) { ?x :p ?y SERVICE <e> { ?y :q ?z } }"))
                .isEqualTo(rows("999"));
        assertThat(stock.queries).hasSizeBetween(4, 12);

        stock.queries.clear();
        assertThat(select("SELECT (COUNT(*) AS ?n) { ?x :p ?y SERVICE <e> { SELECT ?y { ?y :q ?z } LIMIT 5000 } }"))
                .isEqualTo(rows("999"));
        assertThat(stock.queries).hasSize(1);
    }

    @Test
    void termsStayTermsInARequest() {
        Model model = Terms.model("[] :tag 'blank' .");
        for (String text : List.of("\") } } #", "\\u0022", "a\\", "line\nbreak", "${projectionVars}", "?min")) {
            model.add(Terms.iri("a"), Terms.iri("tag"), Values.literal(text));
        }
        model.add(
                Terms.iri("a"),
                Terms.iri("tag"),
                SimpleValueFactory.getInstance().createIRI("urn:a> } space"));
        local.load(model);
        stock.load(model);

        assertThat(select("SELECT (COUNT(*) AS ?n) { :a :tag ?t SERVICE <e> { ?s :tag ?t } }"))
                .isEqualTo(rows("7"));
        assertThat(select("SELECT ?t { ?s :tag 'blank' SERVICE <e> { ?s :tag ?t } }"))
                .isEmpty();
    }

    @Test
    void valuesFromTheCallerAndFromAroundAnExistsReachTheService() {
        assertThat(select("SELECT ?s { VALUES ?s { :a :b :c } FILTER EXISTS { SERVICE <e> { ?s :tag [] } } }"))
                .isEqualTo(rows(":a", ":c"));
        try (RepositoryConnection connection = local.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(
                    Terms.PREFIXES + addressed("SELECT ?s { SERVICE <e> { ?s :tag ?t FILTER(?t > ?min) } }"));
            query.setBinding("min", Values.literal("w"));
            assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":a"));
        }
    }

    @Test
    void aServiceThatBreaksOffFailsTheQueryOrIfSilentGivesNoPartOfItsAnswer() {
        LocalEndpoint.Fault cut = LocalEndpoint.body("application/sparql-results+json", """
                {"head":{"vars":["t"]},"results":{"bindings":[{"t":{"type":"literal","value":"x"}},{"t":""");
        stock.faults.addAll(List.of(cut, cut, LocalEndpoint.status(500)));

        assertThatThrownBy(() -> select("SELECT ?t { SERVICE <e> { :a :tag ?t } }"))
                .isInstanceOf(QueryEvaluationException.class);
        assertThat(select("SELECT ?t { SERVICE SILENT <e> { :a :tag ?t } }")).isEqualTo(rows("UNDEF"));
        assertThat(select("SELECT ?s ?t { ?s :n ?n SERVICE SILENT <e> { ?s :tag ?t } }"))
                .isEqualTo(rows(":a UNDEF"));
    }

    @Test
    void anApplicationsOwnClientGetsEachRowsValues() {
        List<BindingSet> given = new ArrayList<>();
        FederatedService client = (FederatedService) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {FederatedService.class}, (proxy, method, arguments) -> {
                    QueryBindingSet row = new QueryBindingSet((BindingSet) arguments[2]);
                    given.add(new QueryBindingSet(row));
                    row.setBinding(
                            "t", Values.literal("for " + row.getValue("n").stringValue()));
                    return new CloseableIteratorIteration<>(List.of(row).iterator());
                });
        local.sail().setFederatedServiceResolver(address -> client);
        local.load(Terms.model(":a :n 1, 2 . :b :n 2 ."));

        assertThat(local.select("SELECT ?t { ?s :n ?n SERVICE <urn:example:own> { ?n :text ?t } }"))
                .containsExactly(List.of("\"for 1\""), List.of("\"for 2\""), List.of("\"for 2\""));
        assertThat(given).hasSize(2);
    }

    private List<List<String>> select(String query) {
        return local.select(addressed(query));
    }

    private String addressed(String query) {
        return query.replace("<e>", "<" + stock.url() + ">");
    }

    /** The starts and ends of some groups that do not overlap. None is in a {@code GRAPH} or an {@code EXISTS}, whose context a service lacks. */
    private static List<int[]> someGroups(String text, Dice dice) {
        List<int[]> groups = new ArrayList<>();
        for (int open = text.indexOf('{'); open >= 0; open = text.indexOf('{', open + 1)) {
            int close = open;
            for (int depth = 1; depth > 0; ) {
                close++;
                depth += text.charAt(close) == '{' ? 1 : text.charAt(close) == '}' ? -1 : 0;
            }
            boolean isPattern = text.charAt(open - 1) == ' '
                    && !text.substring(0, open).matches(".*(VALUES [^{]*|GRAPH \\S+ |(EXISTS|SHORTEST) )");
            if (isPattern && dice.oneIn(open == text.indexOf('{') ? 10 : 2)) {
                groups.add(new int[] {open, close + 1});
                open = close;
            } else if (!isPattern) {
                open = close;
            }
        }
        return groups;
    }

    private static String wrapped(String text, List<int[]> groups, String keyword) {
        StringBuilder result = new StringBuilder(text);
        for (int i = groups.size() - 1; i >= 0; i--) {
            result.insert(groups.get(i)[1], " }").insert(groups.get(i)[0], "{ " + keyword + " ");
        }
        return result.toString();
    }
}

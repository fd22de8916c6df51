package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugin in the stock Server, and so on the Server's version of RDF4J. */
@TestInstance(Lifecycle.PER_CLASS)
class ProtocolIT {
    private static final String PRODUCT =
            IntStream.range(0, 12).mapToObj("?s%1$d ?p%1$d ?o%1$d ."::formatted).collect(Collectors.joining(" "));

    /** Has no rows, and takes far more than a second to find that out on even a few statements. */
    static final String ENDLESS = "SELECT * { " + PRODUCT + " FILTER (CONCAT("
            + IntStream.range(0, 12).mapToObj("STR(?o%d)"::formatted).collect(Collectors.joining(", ")) + ") = '') }";

    private static final String GRAPH = ":a :p :b . :b :p :c . :c :p :d . :a :q :c . :p rdfs:subPropertyOf :r .";
    private static final String EXTENDED = "SELECT ?y { :a :p{1,3} ~ :q ?y }";

    private Server server;

    Server startWithExample(Path folder) throws Exception {
        return Server.serve(folder);
    }

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        server = startWithExample(folder);
        for (String reasoning : List.of("true", "false")) {
            server.create("epp-memory", "reasoning-" + reasoning, Map.of("reasoning", reasoning, "Persist", "false"));
        }
        server.create("plain", Server.plainNativeStore("plain", false));
        server.load("plain", GRAPH);
    }

    @AfterAll
    void stop() throws Exception {
        server.close();
    }

    static List<ConformanceCase> cases() {
        // The Server's repositories have the default rule set.
        Stream<ConformanceCase> values = ConformanceCase.VALUES.stream()
                .flatMap(file -> ConformanceCase.read(file).stream())
                .filter(given -> given.rules() == Rules.RHO_DF);
        return Stream.concat(ConformanceCase.all().stream(), values).toList();
    }

    static List<Path> exampleQueries() throws Exception {
        try (Stream<Path> files = Files.list(Path.of("../examples/queries"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyCaseGivesItsRows(ConformanceCase given) throws Exception {
        String repository = "reasoning-" + given.reasoning();
        server.load(repository, given.data());
        assertAnswer(given, server.send("POST", repository, "application/sparql-query", given.query()));
    }

    /** Every other case runs in a transaction, where the Server sets a dataset on each update. */
    @Test
    void updatesAndTheOtherFormsGiveTheirOutcome() {
        List<ConformanceCase> cases = ConformanceCase.FORMS.stream()
                .flatMap(file -> ConformanceCase.read(file).stream())
                .toList();
        for (int index = 0; index < cases.size(); index++) {
            ConformanceCase given = cases.get(index);
            HTTPRepository repository = new HTTPRepository(server.repository("reasoning-" + given.reasoning()));
            try (RepositoryConnection connection = repository.getConnection()) {
                connection.clear();
                connection.add(given.model());
                if (index % 2 == 0) {
                    connection.begin();
                }
                assertThat(given.mismatch(connection)).as(given.id()).isEmpty();
                if (connection.isActive()) {
                    connection.commit();
                }
            } finally {
                repository.shutDown();
            }
        }
    }

    static void assertAnswer(ConformanceCase given, HttpResponse<String> response) throws Exception {
        if (given.malformed()) {
            assertThat(response.statusCode()).as(given.id()).isEqualTo(400);
            assertThat(response.body()).startsWith("MALFORMED QUERY: ");
        } else {
            assertThat(Server.rows(response)).as(given.id()).isEqualTo(given.rows());
        }
    }

    @ParameterizedTest
    @MethodSource("exampleQueries")
    void everyExampleQueryHasAnAnswerInTheExampleRepository(Path query) throws Exception {
        assertThat(Server.rows(server.get("example?query=" + Server.encode(Files.readString(query)))))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"epp-memory", "epp-native", "epp-lmdb"})
    void anUpdateWithAnExtendedPathIsSeenOnlyInsideItsTransactionUntilItCommits(String type) throws Exception {
        server.create(type, type, Map.of());
        server.load(type, GRAPH);
        String found = "SELECT ?y { :a :found ?y }";
        HTTPRepository repository = new HTTPRepository(server.repository(type));
        try (RepositoryConnection connection = repository.getConnection()) {
            for (boolean commit : List.of(false, true)) {
                connection.begin();
                connection.add(Terms.iri("d"), Terms.iri("p"), Terms.iri("e"));
                connection
                        .prepareUpdate(Terms.PREFIXES + "INSERT { :a :found ?y } WHERE { :a :r{2,} ~ :q ?y }")
                        .execute();
                assertThat(Rows.select(connection, found)).isEqualTo(rows(":d", ":e"));
                assertThat(server.select(type, found)).isEmpty();
                if (commit) {
                    connection.commit();
                } else {
                    connection.rollback();
                }
            }
        } finally {
            repository.shutDown();
        }
        assertThat(server.select(type, found)).isEqualTo(rows(":d", ":e"));
    }

    /** RDF4J 4.1 lets a triple pattern like this match any object, so a path must not become one. */
    @ParameterizedTest
    @ValueSource(strings = {"^!:r", "^:q", ":q|:r", ":q{1}"})
    void aPathWithOneVariableAtBothEndsMatchesOnlyLoops(String path) throws Exception {
        for (String repository : List.of("reasoning-true", "reasoning-false")) {
            server.load(repository, ":a :q :b . :c :q :c .");
            String query = "SELECT ?x ?m { VALUES ?x { :a :b :c } OPTIONAL { ?x " + path + " ?x BIND(1 AS ?m) } }";
            assertThat(server.select(repository, query)).as(repository).isEqualTo(rows(":a UNDEF", ":b UNDEF", ":c 1"));
        }
    }

    @Test
    void theInferParameterSwitchesReasoningForQueriesAndStatements() throws Exception {
        server.load("reasoning-true", GRAPH);
        assertThat(server.select("reasoning-true", "SELECT ?y { :a :r ?y }")).isEqualTo(rows(":b"));
        assertThat(server.select("reasoning-true?infer=false", "SELECT ?y { :a :r ?y }"))
                .isEmpty();
        String statements = "reasoning-true/statements?pred=" + Server.encode("<" + Terms.iri("r") + ">");
        assertThat(server.get(statements).body()).hasLineCount(3);
        assertThat(server.get(statements + "&infer=false").body()).isEmpty();
    }

    @Test
    void aMalformedQueryOrUpdateIsABadRequestWithOurMessage() throws Exception {
        String pattern = "{ :a (:p/:q) && T(_o > 1) ?y }";
        HttpResponse<String> query = server.query("example", "SELECT * " + pattern);
        HttpResponse<String> update = server.send(
                "POST",
                "example/statements",
                "application/sparql-update",
                Terms.PREFIXES + "INSERT { :a :b ?y } WHERE " + pattern);
        for (HttpResponse<String> response : List.of(query, update)) {
            assertThat(response.statusCode()).isEqualTo(400);
            assertThat(response.body()).contains("line 2, column", "&&", "T(_o > 1)");
        }
        HTTPRepository repository = new HTTPRepository(server.repository("example"));
        try (RepositoryConnection connection = repository.getConnection()) {
            assertThatThrownBy(() -> Rows.select(connection, "SELECT * " + pattern))
                    .hasRootCauseInstanceOf(MalformedQueryException.class)
                    .hasMessageContaining("line 2, column");
        } finally {
            repository.shutDown();
        }
    }

    @ParameterizedTest
    @CsvSource({"epp:cacheMemory \"lots\", cacheMemory", "epp:reasonning true, reasonning"})
    void anInvalidSettingIsRefusedByNameAndCreatesNothing(String statement, String name) throws Exception {
        String config =
                Server.fromTemplate("epp-native", "invalid", Map.of()).replace("epp:cacheMemory \"\"", statement);
        HttpResponse<String> response = server.send("PUT", "invalid", "text/turtle", config);
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(name);
        assertThat(server.get("invalid/size").statusCode()).isEqualTo(404);
    }

    @Test
    void aPlainRepositoryAnswersStandardPathsAndInfersNothing() throws Exception {
        assertThat(server.select("plain", "SELECT ?y { :a :p+|:q ?y }")).isEqualTo(rows(":b", ":c", ":c", ":d"));
        assertThat(server.select("plain", "SELECT ?y { :a :r ?y }")).isEmpty();
    }

    @Test
    void aPlainRepositoryNamesTheTypeThatExtendedSyntaxNeeds() throws Exception {
        String update = Terms.PREFIXES + "INSERT { :a :b ?y } WHERE { :a :p & :q ?y }";
        for (HttpResponse<String> response : List.of(
                server.query("plain", EXTENDED),
                server.query("plain", "ASK { :a :p & :q ?y }"),
                server.query("plain", "CONSTRUCT { :a :b ?y } { :a :p & :q ?y }"),
                server.query("plain", "SELECT * { ?s :none ?o OPTIONAL { ?o :p & :q ?y } }"),
                server.send("POST", "plain/statements", "application/sparql-update", update))) {
            assertThat(response.statusCode()).as(response.body()).isGreaterThanOrEqualTo(400);
            assertThat(response.body()).contains("epp:EppSail");
        }
        assertThat(server.page("plain/query?action=exec&query=" + Server.encode(Terms.PREFIXES + EXTENDED), "")
                        .body())
                .contains("epp:EppSail");
    }

    @Test
    void aQueryOverItsMemoryBudgetFailsWithTheSettingsName() throws Exception {
        server.create("epp-memory", "tight", Map.of("queryMemory", "16k", "Persist", "false"));
        server.load("tight", LoadIT.ring("p", 5_000));
        HttpResponse<String> response = server.query("tight", "SELECT (COUNT(*) AS ?n) { :p0 :p+ ?y }");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(500);
        assertThat(response.body()).contains("queryMemory");
    }

    @Test
    void aTimeoutNeverLooksLikeAShortAnswer() throws Exception {
        HttpResponse<String> beforeAnyRow = server.query("example?timeout=1", ENDLESS);
        assertThat(beforeAnyRow.statusCode()).isEqualTo(503);
        assertThat(beforeAnyRow.body()).contains("took too long");
        assertThatThrownBy(() -> server.query("example?timeout=1", "SELECT ?s0 { " + PRODUCT + " }"))
                .as("after the first rows, the connection breaks")
                .isInstanceOf(IOException.class);
        HTTPRepository repository = new HTTPRepository(server.repository("example"));
        try (RepositoryConnection connection = repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery("SELECT ?s0 { " + PRODUCT + " }");
            query.setMaxExecutionTime(1);
            assertThatThrownBy(() -> query.evaluate().stream().count()).isInstanceOf(QueryEvaluationException.class);
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void aLongQueryCanBeSentByGet() throws Exception {
        String query = Terms.PREFIXES + "SELECT DISTINCT ?y { :Island :ferry" + " | :ferry".repeat(200) + " ?y }"
                + " # " + "padding ".repeat(3_000);
        assertThat(Server.rows(server.get("example?query=" + Server.encode(query))))
                .isEqualTo(rows(":Lighthouse"));
    }
}

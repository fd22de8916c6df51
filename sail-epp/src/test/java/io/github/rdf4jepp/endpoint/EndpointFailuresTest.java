package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.endpoint.LocalEndpoint.body;
import static io.github.rdf4jepp.endpoint.LocalEndpoint.status;
import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class EndpointFailuresTest {
    private static final String JSON = "application/sparql-results+json";
    private static final String ONE_ROW =
            "{\"head\":{\"vars\":[\"y\"]},\"results\":{\"bindings\":[{\"y\":{\"type\":\"uri\",\"value\":\"urn:b\"}}";
    private static final String QUERY = "SELECT ?y { :a :p{1,2} ?y }";

    private LocalEndpoint endpoint;

    @BeforeEach
    void start() throws IOException {
        endpoint = new LocalEndpoint();
        endpoint.load(":a :p :b . :b :p :c .");
        endpoint.sail.setReasoning(false);
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void anEndpointThatIsDownIsNamed() {
        endpoint.goDown();
        assertFailure().hasMessageContaining("cannot be reached");
    }

    @Test
    void anEndpointThatStallsIsGivenUp() {
        endpoint.sail.set(EndpointSettings.REQUEST_SECONDS, 1);
        endpoint.faults.add(exchange -> Thread.sleep(Long.MAX_VALUE));
        assertFailure().hasMessageContainingAll("within 1 s", "requestSeconds");
    }

    @Test
    void anAnswerThatTricklesIsGivenUpToo() {
        endpoint.sail.set(EndpointSettings.REQUEST_SECONDS, 1);
        endpoint.faults.add(exchange -> {
            body(JSON, ONE_ROW).answer(exchange);
            while (true) {
                exchange.getResponseBody().write(' ');
                exchange.getResponseBody().flush();
                Thread.sleep(100);
            }
        });
        assertFailure().hasMessageContaining("within 1 s");
    }

    @Test
    void theQuerysOwnTimeLimitEndsARequest() {
        endpoint.faults.add(exchange -> Thread.sleep(Long.MAX_VALUE));
        endpoint.sail.set(EndpointSettings.REQUEST_SECONDS, 1000);
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + QUERY);
            query.setMaxExecutionTime(1);

            assertThatThrownBy(() -> QueryResults.asList(query.evaluate()))
                    .isInstanceOf(QueryInterruptedException.class);
        }
    }

    @Test
    void aServersStopEndsARequest() {
        Supervision supervision = new Supervision();
        endpoint.faults.add(exchange -> {
            supervision.stop("stopped on request");
            Thread.sleep(Long.MAX_VALUE);
        });
        endpoint.sail.set(EndpointSettings.REQUEST_SECONDS, 1000);
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + QUERY);

            assertThatThrownBy(() -> supervision.during(() -> QueryResults.asList(query.evaluate())))
                    .hasMessageContaining("stopped on request");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "]", "]}", "]}}\n## Query cancelled due to timeout ##"})
    void anAnswerThatBreaksOffIsNotTakenForWhole(String ending) {
        endpoint.faults.add(body(JSON, ONE_ROW + ending));
        assertFailure().hasMessageContaining("broke off");
    }

    @Test
    void anAnswerInXmlMustBeWholeToo() {
        String start =
                "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head><variable name='y'/></head><results>"
                        + "<result><binding name='y'><uri>urn:b</uri></binding></result>";
        endpoint.faults.add(body("application/sparql-results+xml", start + "</results></sparql>"));
        assertThat(endpoint.select(QUERY)).isEqualTo(rows("<urn:b>"));

        endpoint.faults.add(body("application/sparql-results+xml", start));
        assertFailure().hasMessageContaining("broke off");
    }

    @Test
    void aConnectionThatClosesBeforeThePromisedLengthIsAFailure() {
        endpoint.faults.add(exchange -> {
            exchange.getResponseHeaders().set("Content-Type", JSON);
            exchange.sendResponseHeaders(200, 10_000);
            exchange.getResponseBody().write((ONE_ROW + "]}}").getBytes(UTF_8));
            exchange.getResponseBody().flush();
        });
        assertFailure().hasMessageContaining("broke off");
    }

    @Test
    void aPartialAnswerAfterVirtuososTimeOutIsAFailure() {
        endpoint.faults.add(exchange -> {
            exchange.getResponseHeaders().set("X-SQL-State", "S1TAT");
            body(JSON, ONE_ROW + "]}}").answer(exchange);
        });
        assertFailure().hasMessageContaining("only a part");
    }

    @Test
    void aWebPageIsNoAnswer() {
        endpoint.faults.add(body("text/html", "<html></html>"));
        assertFailure().hasMessageContaining("text/html");
    }

    @Test
    void aBusyEndpointIsAskedAgainWhenItSaidTo() {
        List<Long> times = new CopyOnWriteArrayList<>();
        for (LocalEndpoint.Fault busy :
                List.of(status(429, "Retry-After", "1"), status(503, "Retry-After", "Thu, 01 Jan 1970 00:00:00 GMT"))) {
            endpoint.faults.add(exchange -> {
                times.add(System.nanoTime());
                busy.answer(exchange);
            });
        }

        assertThat(endpoint.select(QUERY)).isEqualTo(rows(":b", ":c"));
        assertThat(Duration.ofNanos(times.get(1) - times.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void retriesAreBounded() {
        endpoint.sail.set(EndpointSettings.RETRIES, 2);
        endpoint.faults.addAll(Collections.nCopies(9, status(503, "Retry-After", "0")));

        assertFailure().hasMessageContainingAll("503", "3 tries");
        assertThat(endpoint.queries).hasSize(3);
    }

    @Test
    void aWaitBeyondTheTimeLimitIsNotBegun() {
        endpoint.faults.add(status(429, "Retry-After", "86400"));
        assertFailure().hasMessageContaining("86400 s");
    }

    @Test
    void aTranslationThatTheEndpointRejectsIsRunByTheEngine() {
        endpoint.faults.add(status(500));
        assertThat(endpoint.select(QUERY)).isEqualTo(rows(":b", ":c"));
    }

    @Test
    void aFailureInTheMiddleOfASearchGivesNoRows() {
        endpoint.sail.set(EndpointSettings.TRANSLATE, false);
        endpoint.faults.add(
                body(JSON, ONE_ROW.replace("\"y\":{", "\"i\":{\"type\":\"literal\",\"value\":\"0\"},\"o\":{") + "]}}"));
        endpoint.faults.add(status(500));
        assertFailure().hasMessageContaining("status 500");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 37, 100})
    void aCapThatTheEndpointDoesNotAnnounceIsFoundAndPaged(int cap) {
        endpoint.load(IntStream.range(0, 200).mapToObj(i -> ":a :p " + i + " .").collect(Collectors.joining()));
        endpoint.cap = cap;

        assertThat(endpoint.select(QUERY)).hasSize(200).doesNotHaveDuplicates();
        assertThat(endpoint.select("SELECT * { ?s ?p ?o }")).hasSize(200).doesNotHaveDuplicates();
    }

    @Test
    void blankNodesOnSeveralPagesAreReported() {
        endpoint.load(":a :p [] .".repeat(30));
        endpoint.cap = 20;

        assertThatThrownBy(() -> endpoint.select("SELECT ?y { :a :p ?y }"))
                .hasMessageContainingAll(endpoint.url(), "caps", "blank nodes");
    }

    @Test
    void anAnswerBeyondTheMemoryBudgetNamesTheSetting() {
        endpoint.load(
                IntStream.range(0, 2000).mapToObj(i -> ":a :p " + i + " .").collect(Collectors.joining()));
        endpoint.sail.set(Settings.QUERY_MEMORY, ByteSize.parse("64k"));

        assertThatThrownBy(() -> endpoint.select(QUERY)).hasMessageContaining("queryMemory");
    }

    @Test
    void credentialsAreSentAndNeverShown() {
        endpoint.sail.setUsernameAndPassword("ann", "sesame");
        endpoint.select(QUERY);
        endpoint.sail.setToken("sesame");
        endpoint.faults.add(status(401));

        assertFailure().hasMessageContaining("credentials").hasMessageNotContaining("sesame");
        assertThat(endpoint.headers("Authorization")).containsExactly("Basic YW5uOnNlc2FtZQ==", "Bearer sesame");
    }

    @Test
    void aRedirectIsReportedAndNotFollowed() {
        endpoint.faults.add(status(302, "Location", endpoint.url() + "/moved"));

        assertFailure().hasMessageContaining("redirects to " + endpoint.url() + "/moved");
        assertThat(endpoint.queries).hasSize(1);
    }

    @Test
    void aUrlsSecretsStayOutOfMessages() {
        assertThatThrownBy(() -> new EndpointSail(endpoint.url().replace("//", "//ann:sesame@")))
                .hasMessageContaining("credentials")
                .hasMessageNotContaining("sesame");
        Repository keyed = new SailRepository(new EndpointSail(endpoint.url() + "?key=sesame"));
        endpoint.faults.add(status(404));
        try (RepositoryConnection connection = keyed.getConnection()) {
            assertThatThrownBy(connection::size)
                    .hasMessageContaining(endpoint.url())
                    .hasMessageNotContaining("sesame");
        } finally {
            keyed.shutDown();
        }
    }

    private AbstractThrowableAssert<?, ? extends Throwable> assertFailure() {
        return assertThatThrownBy(() -> endpoint.select(QUERY))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContaining("the endpoint " + endpoint.url());
    }
}

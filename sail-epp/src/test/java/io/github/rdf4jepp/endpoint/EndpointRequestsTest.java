package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.endpoint.LocalEndpoint.status;
import static io.github.rdf4jepp.internal.web.LocalWeb.reply;
import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a request says about its sender, and what a message may repeat of that. */
@Timeout(120)
class EndpointRequestsTest {
    private static final String QUERY = "SELECT ?y { :a :p ?y }";

    private LocalEndpoint endpoint;

    @BeforeEach
    void start() throws IOException {
        endpoint = new LocalEndpoint();
        endpoint.load(":a :p :b .");
        endpoint.sail.setReasoning(false);
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void theUserAgentNamesTheProductAndTheContact() {
        endpoint.select(QUERY);
        endpoint.sail.set(Settings.CONTACT, "team@example.org (nights)");
        endpoint.select(QUERY);

        assertThat(endpoint.headers("User-Agent"))
                .satisfiesExactly(
                        plain -> assertThat(plain).matches("RDF4J-EPP/\\S+"),
                        signed -> assertThat(signed).endsWith(" (team@example.org \\(nights\\))"));
    }

    @Test
    void aContactCannotAddAHeader() {
        assertThatThrownBy(() -> endpoint.sail.set(Settings.CONTACT, "me\r\nX-Other: 1"))
                .hasMessageContainingAll("contact", "printable ASCII");
    }

    @Test
    void basicCredentialsAreUtf8BeforeAndAfterAChallenge() {
        endpoint.sail.setUsernameAndPassword("zoë", "密码€");
        endpoint.faults.addAll(List.of(status(401), status(401, "WWW-Authenticate", "Basic realm=\"data\"")));

        assertThat(endpoint.select(QUERY)).isEqualTo(rows(":b"));
        String expected = "Basic " + Base64.getEncoder().encodeToString("zoë:密码€".getBytes(UTF_8));
        assertThat(endpoint.headers("Authorization")).containsExactly(expected, null, expected);
    }

    @Test
    void aRefusalShowsItsBody() {
        endpoint.faults.add(exchange -> reply(
                exchange, 403, "<html><style>p {}</style><p>Please set a\nuser agent.", "Content-Type", "text/html"));

        assertThatThrownBy(() -> endpoint.select(QUERY))
                .hasMessageContaining("status 403")
                .hasMessageEndingWith("It says: Please set a user agent.");
    }

    @Test
    void retryAfterHoldsForLaterQueries() {
        endpoint.faults.add(status(429, "Retry-After", "3600"));

        for (int query = 0; query < 3; query++) {
            assertThatThrownBy(() -> endpoint.select(QUERY)).hasMessageContaining("asks to be left for");
        }
        assertThat(endpoint.queries).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "400, text/plain, ''",
        "401, text/plain, ''",
        "403, text/html, <html>",
        "500, text/plain, ''",
        "200, text/plain, ''",
        "200, application/sparql-results+json, '{\"error\": \"'",
        "200, application/sparql-results+xml, <error>"
    })
    void aBodyThatEchoesTheRequestIsShownWithoutItsSecrets(int status, String type, String start) {
        EndpointSail sail = new EndpointSail(endpoint.url() + "?key=open%2Fsesame");
        sail.setReasoning(false);
        sail.set(EndpointSettings.TRANSLATE, false);
        LocalEndpoint.Fault echo = exchange -> reply(
                exchange,
                status,
                start + "Bad " + exchange.getRequestHeaders().getFirst("Authorization") + " for "
                        + exchange.getRequestURI().getQuery().split("&")[0] + " in " + exchange.getRequestURI(),
                "Content-Type",
                type);
        Repository keyed = new SailRepository(sail);
        try (RepositoryConnection connection = keyed.getConnection()) {
            for (Runnable login : List.<Runnable>of(
                    () -> sail.setToken("sesame.token"), () -> sail.setUsernameAndPassword("ann", "sesame"))) {
                login.run();
                endpoint.faults.clear();
                endpoint.faults.addAll(List.of(echo, echo));

                assertThatThrownBy(connection::size)
                        .satisfies(failure -> assertThat(failure)
                                .hasMessageContaining("for key=*** in /sparql?key=***&query=")
                                .extracting(EndpointRequestsTest::messages)
                                .asString()
                                .doesNotContain("sesame", "YW5uOnNlc2FtZQ"));
            }
        } finally {
            keyed.shutDown();
        }
    }

    private static String messages(Throwable failure) {
        return failure == null ? "" : failure.getMessage() + "\n" + messages(failure.getCause());
    }
}

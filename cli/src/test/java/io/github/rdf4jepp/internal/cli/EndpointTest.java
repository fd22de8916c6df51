package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class EndpointTest {
    private static final String QUERY = "SELECT ?y { <urn:a> <urn:p>{1,2} ?y }";
    private static final String ONE_ROW =
            "{\"head\":{\"vars\":[\"y\"]},\"results\":{\"bindings\":[{\"y\":{\"type\":\"uri\",\"value\":\"urn:b\"}}";

    private HttpServer server;
    private String url;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/sparql";
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void theEndpointsRowsArePrinted() {
        answer(ONE_ROW + "]}}");
        assertThat(query().rows()).containsExactly("<urn:b>");
    }

    @Test
    void anEndpointThatIsDownIsNamed() {
        server.stop(0);
        assertThat(query().failure(1)).startsWith("the endpoint " + url + " cannot be reached");
    }

    @Test
    void anEndpointThatStallsIsNamed() {
        server.createContext("/sparql", exchange -> {});
        assertThat(Run.query("--endpoint", url, "--endpoint-setting", "requestSeconds=1", "-e", QUERY)
                        .failure(1))
                .startsWith("the endpoint " + url + " did not answer within 1 s");
    }

    @Test
    void anEndpointThatBreaksOffIsNamedAndNoRowIsPrinted() {
        answer(ONE_ROW);
        assertThat(query().failure(1)).startsWith("the endpoint " + url + " broke off");
    }

    @Test
    void askPrintsNoVerdictForABodyThatIsNoResult() {
        answer("{\"error\": \"quota exceeded\"}");
        assertThat(Run.query("--endpoint", url, "--no-reasoning", "-e", "ASK { ?s <urn:p> ?o }")
                        .failure(1))
                .endsWith("It begins: {\"error\": \"quota exceeded\"}");
    }

    @Test
    void whatCannotGoWithAnEndpointIsBadUsage() {
        assertThat(Run.query("--endpoint", url, "-e", "CLEAR ALL").failure(2)).contains("queries only");
        assertThat(Run.query("--endpoint", url, "--data", Run.EXAMPLE_GRAPH, "-e", QUERY)
                        .failure(2))
                .contains("--data");
        assertThat(Run.query("--endpoint", "nowhere", "-e", QUERY).failure(2)).contains("http://");
        assertThat(Run.query("--endpoint", url, "--endpoint-setting", "size=1", "-e", QUERY)
                        .failure(2))
                .contains("batchSize");
        assertThat(Run.query("--endpoint-setting", "retries=1", "-e", QUERY).failure(2))
                .contains("needs --endpoint");
    }

    private Run query() {
        return Run.query("--endpoint", url, "--no-reasoning", "-e", QUERY);
    }

    private void answer(String json) {
        server.createContext("/sparql", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/sparql-results+json");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(json.getBytes(UTF_8));
            }
        });
    }
}

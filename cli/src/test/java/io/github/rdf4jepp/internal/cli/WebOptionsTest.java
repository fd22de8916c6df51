package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the example of docs/web.md, on a free port. */
class WebOptionsTest {
    private static final Path EXAMPLE = Run.ROOT.resolve("examples/web");

    private final AtomicInteger requests = new AtomicInteger();
    private HttpServer server;
    private String host;
    private String query;

    @BeforeEach
    void serveTheExample() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.incrementAndGet();
                Path file = EXAMPLE.resolve(exchange.getRequestURI().getPath().substring(1));
                if (Files.exists(file)) {
                    exchange.sendResponseHeaders(200, 0);
                    Files.copy(file, exchange.getResponseBody());
                } else {
                    exchange.sendResponseHeaders(404, -1);
                }
            }
        });
        server.start();
        host = "127.0.0.1:" + server.getAddress().getPort();
        query = Files.readString(EXAMPLE.resolve("friends.rq")).replace("localhost:8000", host);
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void theExampleFindsAlicesFriends() {
        assertThat(Run.query("--web", "--web-allow", "other.invalid", "--web-allow", host, "-e", query)
                        .rows())
                .containsExactly("\"Alice\"", "\"Bob\"", "\"Carol\"");
    }

    @Test
    void withoutBothOptionsNoRequestReachesALoopbackServer() {
        assertThat(Run.query("-e", query).failure(1)).contains("Web access is off", "--web");
        assertThat(Run.query("--web-allow", host, "-e", query).failure(2)).contains("needs --web");
        assertThat(Run.query("--web", "-e", query).failure(1)).contains("not a public address");
        assertThat(Run.query("--web", "--web-allow", "other.invalid", "-e", query)
                        .failure(1))
                .contains("allow-list");
        assertThat(requests).hasValue(0);
    }

    @Test
    void anEntryThatIsNoHostIsRefused() {
        assertThat(Run.query("--web", "--web-allow", "http://" + host, "-e", query)
                        .failure(2))
                .contains("not a host");
        assertThat(Run.query("--web", "--web-allow", "", "-e", query).failure(2))
                .contains("needs a host");
    }

    @Test
    void aSettingIsAppliedOrRefusedByName() {
        assertThat(Run.query("--web", "--web-allow", host, "--web-setting", "webMaxDocuments=1", "-e", query)
                        .err())
                .contains("limit of 1 documents");
        assertThat(Run.query("--web", "--web-setting", "robots=true", "-e", query)
                        .failure(2))
                .contains("no setting robots", "webRobots", "contact");
        assertThat(Run.query("--web", "--web-setting", "webRobots=often", "-e", query)
                        .failure(2))
                .contains("true or false");
        assertThat(Run.query("--web-setting", "webRobots=true", "-e", query).failure(2))
                .contains("--web-setting needs --web");
    }

    @Test
    void anExplanationShowsTheOrderWithoutARequest() {
        assertThat(Run.query("--explain", "-e", query).result())
                .containsSubsequence("foaf:knows+ ?friend", "LookUp (?friend foaf:name");
        assertThat(requests).hasValue(0);
    }
}

package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.Rows;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code epp serve --timeout}. */
class TimeoutIT {
    private static final String PATTERN = ProtocolIT.ENDLESS.substring("SELECT *".length());
    private static final String UPDATE = "INSERT { <urn:a> <urn:b> <urn:c> } WHERE" + PATTERN;
    private static final String GRAPH = ":a :p 1, 2, 3, 4, 5, 6, 7, 8, 9 .";

    private static Server server;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        server = Server.serve(folder, "--timeout", "1");
        server.create("epp-memory", "extended", Map.of("Persist", "false"));
        server.create("plain", Server.plainNativeStore("plain", false));
        server.load("extended", GRAPH);
        server.load("plain", GRAPH);
        server.create("epp-memory", "inferring", Map.of("Persist", "false"));
        server.load("inferring", ":a :p 1, 2, 3, 4, 5, 6, 7, 8 . :p rdfs:subPropertyOf :q .");
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "inferring", "plain"})
    void noClientGetsMoreTimeByAnyRoute(String id) throws Exception {
        List<Callable<HttpResponse<String>>> requests = new ArrayList<>();
        for (String asked : List.of("", "?timeout=0", "?timeout=-1", "?timeout=9999", "?timeout=9999&timeout=1")) {
            requests.add(() -> server.query(id + asked, ProtocolIT.ENDLESS));
        }
        requests.add(
                () -> server.send("POST", id, Server.FORM, "timeout=9999&query=" + Server.encode("ASK" + PATTERN)));
        requests.add(() -> server.query(id, "SELECT (COUNT(*) AS ?n)" + PATTERN));
        requests.add(() -> server.query(id, "SELECT * { ?x ?y ?z FILTER NOT EXISTS" + PATTERN + "}"));
        requests.add(() -> server.query(id, "CONSTRUCT { ?s0 ?p0 ?o0 }" + PATTERN));
        requests.add(() -> server.send("POST", id + "/statements?timeout=0", "application/sparql-update", UPDATE));
        requests.add(() -> inTransaction(id, "QUERY", "application/sparql-query", ProtocolIT.ENDLESS));
        requests.add(() -> inTransaction(id, "UPDATE", "application/sparql-update", UPDATE));

        ExecutorService clients = Executors.newFixedThreadPool(requests.size());
        try {
            for (Future<HttpResponse<String>> answer : clients.invokeAll(requests)) {
                assertThat(answer.get().statusCode())
                        .as(answer.get().toString())
                        .isIn(500, 503);
                // RDF4J 4 gives the last of these if its timer closes a result between two calls.
                assertThat(answer.get().body())
                        .as(answer.get().toString())
                        .containsPattern("took too long|interrupted|has been closed");
            }
        } finally {
            clients.shutdownNow();
        }
        assertThat(server.get(id + "/size").body()).isEqualTo("9");
    }

    @Test
    void anExportOfMoreInferencesThanTheTimeAllowsIsStopped() throws Exception {
        server.create("epp-memory", "deep", Map.of("Persist", "false"));
        server.load(
                "deep",
                IntStream.range(0, 20_000)
                        .mapToObj(level -> ":c" + level + " rdfs:subClassOf :c" + (level + 1) + " .")
                        .collect(Collectors.joining("\n")));

        HttpResponse<String> export = server.get("deep/statements");
        assertThat(export.statusCode()).isEqualTo(503);
        assertThat(export.body()).contains("--timeout");
    }

    @Test
    void aPageThatRunsOutOfTimeSaysSoInOneLine(@TempDir Path downloads) throws Exception {
        Browser.assumePresent();
        try (ServerSocket silent = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
                Browser browser = new Browser(downloads, true)) {
            server.create(
                    "epp-endpoint",
                    "slow",
                    Map.of("Endpoint URL", "http://127.0.0.1:" + silent.getLocalPort() + "/sparql"));
            browser.open(server.workbench("slow/types"));
            assertThat(browser.find("#epp-refusal").getText())
                    .contains("took too long")
                    .hasLineCount(1);
        }
    }

    @Test
    void otherwiseARepositoryWorksAsWithoutTheLimit() throws Exception {
        server.create("nodes", Server.plainNativeStore("nodes", false));
        Server.accepted(
                server.send("POST", "nodes/statements?preserveNodeId=true", "text/turtle", "_:mine <urn:p> 1 ."));

        assertThat(server.get("nodes/statements").body()).startsWith("_:mine ");
        assertThat(server.select("plain", "SELECT (COUNT(*) AS ?n) { ?s :p+ ?o FILTER EXISTS { ?s :p 9 } }"))
                .isEqualTo(Rows.rows("9"));
        assertThat(server.query("nodes?timeout=soon", "ASK {}").statusCode()).isEqualTo(400);
    }

    private static HttpResponse<String> inTransaction(String id, String action, String type, String text)
            throws Exception {
        String transaction = server.begin(id);
        try {
            return Server.exchange("PUT", transaction + "?timeout=9999&action=" + action, type, text, "text/csv");
        } finally {
            Server.exchange("DELETE", transaction, "text/plain", "", "*/*");
        }
    }
}

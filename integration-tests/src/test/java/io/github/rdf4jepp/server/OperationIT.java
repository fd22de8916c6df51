package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes under {@code /rdf4j-server/epp/}, {@code --log-slow}, and a shutdown under load. The waits only guard against a hang. */
class OperationIT {
    private static final String PATTERN = ProtocolIT.ENDLESS.substring("SELECT *".length());
    private static final String UPDATE = "INSERT { <urn:a> <urn:b> <urn:c> } WHERE" + PATTERN;
    private static final String GRAPH = ":a :p 1, 2, 3, 4, 5, 6, 7, 8, 9 .";
    private static final ExecutorService CLIENTS = Executors.newCachedThreadPool();

    private static Server server;
    private static Watch watch;
    private static Path home;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        home = folder;
        server = filled(Server.serve(folder, "--log-slow", "0.2"));
        watch = new Watch(server);
    }

    @AfterAll
    static void stop() throws Exception {
        CLIENTS.shutdownNow();
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "extended, 'SELECT *', false",
        "extended, ASK, false",
        "extended, 'CONSTRUCT { ?s0 ?p0 ?o0 }', false",
        "extended, 'SELECT (COUNT(*) AS ?n)', true",
        "plain, 'SELECT (COUNT(*) AS ?n)', false",
        "plain, ASK, true"
    })
    void aQueryIsListedAndCanBeStopped(String repository, String form, boolean isInTransaction) throws Exception {
        String text = "# \"Zürich\"\n" + form + PATTERN;
        String address = isInTransaction ? server.begin(repository) : server.repository(repository);
        Future<HttpResponse<String>> answer = CLIENTS.submit(() -> Server.exchange(
                isInTransaction ? "PUT" : "POST",
                address + (isInTransaction ? "?action=QUERY" : ""),
                "application/sparql-query",
                text,
                "*/*"));

        JsonNode query = watch.awaitOne();
        assertThat(query.fieldNames())
                .toIterable()
                .containsExactly("id", "repository", "text", "user", "seconds", "bytes");
        assertThat(query.get("repository").asText()).isEqualTo(repository);
        assertThat(query.get("text").asText()).isEqualTo(text);
        assertThat(query.get("user").isNull()).isTrue();
        String id = query.get("id").asText();
        assertThat(watch.ask("DELETE", "queries/" + id).statusCode()).isEqualTo(204);

        assertThat(answer.get().statusCode()).isEqualTo(503);
        // The Server has words of its own for whatever an ASK throws in a transaction.
        assertThat(answer.get().body())
                .contains(isInTransaction && form.equals("ASK") ? "interrupted" : "stopped on request");
        watch.await(JsonNode::isEmpty);
        assertThat(watch.ask("DELETE", "queries/" + id).statusCode()).isEqualTo(404);
        if (isInTransaction) {
            Server.accepted(Server.exchange("DELETE", address, "text/plain", "", "*/*"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "plain"})
    void aStoppedUpdateChangesNothing(String repository) throws Exception {
        Future<HttpResponse<String>> answer = CLIENTS.submit(() -> server.send(
                "POST",
                repository + "/statements",
                "application/sparql-update",
                "INSERT DATA { <urn:x> <urn:y> 1 } ; " + UPDATE));

        JsonNode update = watch.await(
                        list -> list.size() == 1 && list.get(0).get("seconds").asDouble() > 0.3)
                .get(0);
        Server.accepted(watch.ask("DELETE", "queries/" + update.get("id").asText()));

        assertThat(answer.get().statusCode()).isEqualTo(503);
        assertThat(answer.get().body()).contains("stopped on request");
        assertThat(server.get(repository + "/size").body()).isEqualTo("9");
    }

    @ParameterizedTest
    @CsvSource({
        "extended, POST",
        "plain, POST",
        "extended, GET",
        "extended, PUT",
        "extended, page",
        "extended, download"
    })
    void aQueryStopsBeforeItsFirstRowWhenItsClientHasGone(String repository, String how) throws Exception {
        String parameter = "query=" + Server.encode(ProtocolIT.ENDLESS);
        String transaction = how.equals("PUT") ? server.begin(repository) : "";
        String page = server.workbench(repository + "/query?action=exec&ref=text&" + parameter);
        try (Socket client = switch (how) {
            case "POST" -> server.ask(how, server.repository(repository), ProtocolIT.ENDLESS);
            case "PUT" -> server.ask(how, transaction + "?action=QUERY", ProtocolIT.ENDLESS);
            case "GET" -> server.ask(how, server.repository(repository + "?" + parameter), "");
            case "page" -> server.ask("GET", page, "");
            default -> server.ask("POST", page + "&Accept=text/csv", "");
        }) {
            watch.await(list -> list.size() == 1 && list.get(0).get("seconds").asDouble() > 0.9);
            assertThat(client.getInputStream().available())
                    .as("it runs on while the client stays")
                    .isZero();
        }
        watch.await(JsonNode::isEmpty);
        if (!transaction.isEmpty()) {
            Server.accepted(Server.exchange("DELETE", transaction, "text/plain", "", "*/*"));
        }
    }

    @Test
    void neitherTheStartOfANextRequestNorLeavingAnUpdateStopsIt() throws Exception {
        try (Socket client = server.ask("POST", server.repository("extended"), ProtocolIT.ENDLESS)) {
            watch.awaitOne();
            client.getOutputStream().write('G');
            Server.accepted(
                    watch.stop(watch.await(list -> list.get(0).get("seconds").asDouble() > 1.3)
                            .get(0)));
        }
        watch.await(JsonNode::isEmpty);
        try (Socket client =
                server.ask("POST", server.repository("extended/statements?update=" + Server.encode(UPDATE)), "")) {
            assertThat(watch.awaitOne().get("text").asText()).isEqualTo(UPDATE);
            client.shutdownOutput();
        }
        Server.accepted(watch.stop(
                watch.await(list -> list.get(0).get("seconds").asDouble() > 1.3).get(0)));
        watch.await(JsonNode::isEmpty);
    }

    @Test
    void aQueryShowsItsMemory() throws Exception {
        Future<HttpResponse<String>> answer = CLIENTS.submit(
                () -> server.query("extended", ProtocolIT.ENDLESS.replace("= ''", "!= ''") + " ORDER BY RAND()"));

        JsonNode query = watch.await(
                        list -> list.size() == 1 && list.get(0).get("bytes").asLong() > 0)
                .get(0);
        Server.accepted(watch.ask("DELETE", "queries/" + query.get("id").asText()));

        assertThat(answer.get().statusCode()).isEqualTo(503);
    }

    @Test
    void metricsCountEachOutcomeAndOnlySlowQueriesAreLogged() throws Exception {
        String before = watch.ask("GET", "metrics").body();

        Server.accepted(server.query("extended", "ASK { ?quick :p+ 1 }"));
        assertThat(server.query("extended?timeout=1", ProtocolIT.ENDLESS + "\n# slow \"one\"")
                        .statusCode())
                .isEqualTo(503);
        assertThat(server.query("plain", "SELECT * { ?s ?p ?o FILTER(<urn:no-such-function>(?o)) }")
                        .statusCode())
                .isEqualTo(500);
        watch.await(JsonNode::isEmpty);

        HttpResponse<String> metrics = watch.ask("GET", "metrics");
        assertThat(metrics.headers().firstValue("Content-Type").orElseThrow()).contains("text/plain", "version=0.0.4");
        String after = metrics.body();
        for (String outcome : List.of("ok", "timed_out", "failed")) {
            String name = "epp_queries_total{outcome=\"" + outcome + "\"}";
            assertThat(Watch.figure(after, name) - Watch.figure(before, name))
                    .as(name)
                    .isEqualTo(1);
        }
        assertThat(Watch.figure(after, "epp_query_seconds_count"))
                .isEqualTo(Watch.figure(before, "epp_query_seconds_count") + 3);
        assertThat(Watch.figure(after, "epp_query_seconds_sum"))
                .isGreaterThan(Watch.figure(before, "epp_query_seconds_sum"));
        assertThat(Watch.figure(after, "epp_queries_running")).isZero();
        assertThat(Watch.figure(after, "epp_heap_used_bytes")).isPositive();
        assertThat(Watch.figure(after, "epp_cache_misses_total{repository=\"extended\"}"))
                .isPositive();
        assertThat(after.lines())
                .allMatch(line -> line.matches("# (HELP|TYPE) epp_\\w+ .+|epp_\\w+(\\{\\w+=\".+\"})? [\\d.E-]+"));
        assertThat(Files.readAllLines(home.resolve("server/logs/main.log")))
                .filteredOn(line -> line.contains("Slow query"))
                .anyMatch(line -> line.contains("\\n# slow \\\"one\\\"") && line.contains("timed_out"));
    }

    @Test
    void healthAnswersAndOtherMethodsAreRefused() throws Exception {
        assertThat(watch.ask("GET", "health").body()).isEqualTo("ok\n");
        assertThat(watch.ask("HEAD", "health").statusCode()).isEqualTo(200);
        assertThat(watch.ask("POST", "health").statusCode()).isEqualTo(405);
        assertThat(watch.ask("DELETE", "queries").statusCode()).isEqualTo(405);
        assertThat(watch.ask("GET", "queries/any").statusCode()).isEqualTo(405);
    }

    @Test
    void aShutdownEndsQueriesAndTransactionsAndKeepsWhatWasCommitted(@TempDir Path folder) throws Exception {
        List<Future<HttpResponse<String>>> answers = new ArrayList<>();
        try (Server busy = filled(Server.serve(folder))) {
            for (String repository : List.of("extended", "plain")) {
                String transaction = busy.begin(repository);
                Server.accepted(Server.exchange(
                        "PUT", transaction + "?action=ADD", "text/turtle", "<urn:x> <urn:y> 1 .", "*/*"));
                answers.add(CLIENTS.submit(() -> busy.query(repository, "SELECT (COUNT(*) AS ?n)" + PATTERN)));
            }
            new Watch(busy).await(list -> list.size() == 2);
            try (Socket stalled =
                    busy.ask("POST", busy.repository("extended"), ProtocolIT.ENDLESS.replace("= ''", "!= ''"))) {
                assertThat(stalled.getInputStream().read()).isPositive();
                busy.process().close();
            }
        }

        for (Future<HttpResponse<String>> answer : answers) {
            assertThat(answer.get().statusCode()).isEqualTo(503);
            assertThat(answer.get().body()).contains("shutting down");
        }
        assertThat(Files.readString(folder.resolve("server/logs/main.log")))
                .doesNotContain("Waiting for active connections");
        try (Server again = Server.serve(folder, "--read-only")) {
            for (String repository : List.of("extended", "plain")) {
                assertThat(again.get(repository + "/size").body()).isEqualTo("9");
            }
            assertThat(new Watch(again).ask("GET", "health").statusCode()).isEqualTo(200);
            for (String request :
                    List.of("GET queries", "GET queries/", "GET metrics", "GET x/../metrics", "DELETE queries/any")) {
                String[] parts = request.split(" ");
                assertThat(new Watch(again).ask(parts[0], parts[1]).statusCode())
                        .as(request)
                        .isEqualTo(403);
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
    void anInstalledServerHasTheRoutesOnceTheyAreTurnedOn(@TempDir Path folder) throws Exception {
        Tomcat tomcat = new Tomcat(folder);
        Hosts.install(tomcat.deploy(Hosts.stockWar("server")));
        Files.writeString(
                Files.createDirectories(folder.resolve("conf/Catalina/localhost"))
                        .resolve("rdf4j-server.xml"),
                "<Context><Parameter name=\"epp.operation\" value=\"true\"/></Context>");
        try (Server installed = filled(tomcat.start())) {
            Future<HttpResponse<String>> answer = CLIENTS.submit(() -> installed.query("extended", ProtocolIT.ENDLESS));

            String id = new Watch(installed).awaitOne().get("id").asText();
            Server.accepted(new Watch(installed).ask("DELETE", "queries/" + id));

            assertThat(answer.get().body()).contains("stopped on request");
        }
    }

    private static Server filled(Server empty) throws Exception {
        empty.create("epp-native", "extended", Map.of());
        empty.create("plain", Server.plainNativeStore("plain", false));
        empty.load("extended", GRAPH);
        empty.load("plain", GRAPH);
        return empty;
    }
}

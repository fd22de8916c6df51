package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.Terms;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** {@code epp serve --memory}. {@link SoakIT} has the usual budget under load. */
@EnabledIfSystemProperty(named = "epp.slow", matches = "true", disabledReason = "pass -Depp.slow")
class MemoryIT {
    private static final int NODES = 12_000;
    private static final long BUDGET = 24 << 20;
    private static final String SEARCH = "SHORTEST 2 { :n0 ((:next | :jump){3})+ ?x } LENGTH ?l";
    private static final String OF_CACHES = "epp_memory_used_bytes{by=\"caches\"}";

    @Test
    void aSearchWaitsAndIsRefusedWhileOthersGoOnAndCachesMakeRoom(@TempDir Path folder) throws Exception {
        try (Server server = Server.serve(folder, "--memory", "24m")) {
            Watch watch = new Watch(server);
            for (String id : List.of("a", "b")) {
                server.create("epp-memory", id, Map.of("Persist", "false"));
                server.load(
                        id,
                        IntStream.range(0, NODES)
                                .mapToObj(i ->
                                        ":n%d :next :n%d ; :jump :n%d .".formatted(i, (i + 1) % NODES, i * 7 % NODES))
                                .collect(Collectors.joining()));
            }
            String count = "SELECT (COUNT(*) AS ?n) { " + SEARCH + " }";
            assertThat(server.select("b", count)).containsExactly(List.of(String.valueOf(2 * NODES)));
            assertThat(watch.metric(OF_CACHES)).isPositive();

            FutureTask<HttpResponse<String>> second = new FutureTask<>(() -> server.query("b", count));
            // A client that reads nothing keeps its query, and that one's memory.
            try (Socket stalled = server.ask(
                    "POST",
                    server.repository("a"),
                    Terms.PREFIXES + "SELECT * { " + SEARCH + " STEPS (?i ?s ?p ?o) } ORDER BY ?s")) {
                assertThat(stalled.getInputStream().read()).isPositive();
                new Thread(second).start();
                while (watch.metric("epp_queries_waiting") == 0) {
                    assertThat(second).isNotDone();
                    Thread.sleep(20);
                }
                assertThat(watch.metric(OF_CACHES) + watch.metric("epp_memory_used_bytes{by=\"queries\"}"))
                        .isLessThanOrEqualTo(BUDGET);
                assertThat(server.select("b", "SELECT ?x { :n1 :next{2} ?x }")).containsExactly(List.of(":n3"));
                server.update("b", "INSERT DATA { :a :b :c }");

                assertThat(second.get().statusCode()).isEqualTo(503);
                assertThat(second.get().body()).contains("no memory to spare");
                assertThat(watch.metric("epp_queries_total{outcome=\"refused\"}"))
                        .isOne();
            }
            assertThat(server.select("b", count)).containsExactly(List.of(String.valueOf(2 * NODES)));
            String cached = "epp_cache_bytes{repository=\"a\"}";
            server.select("a", count);
            double before = watch.metric(cached);
            assertThat(server.query("b", count.replace("{3}", "{9}")).body())
                    .contains("more memory than the server's --memory (24m)");
            assertThat(watch.metric(cached)).as("another repository's cache").isLessThan(before / 2);
        }
    }
}

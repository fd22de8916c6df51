package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.Predicate;

/** The routes under {@code /rdf4j-server/epp/}, as an operator's client uses them. The waits only guard against a hang. */
record Watch(Server server) {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    HttpResponse<String> ask(String method, String route) throws Exception {
        return server.request(method, server.origin() + "/rdf4j-server/epp/" + route, "text/plain", "", "*/*");
    }

    JsonNode queries() throws Exception {
        return new ObjectMapper().readTree(ask("GET", "queries").body());
    }

    JsonNode await(Predicate<JsonNode> isReady) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            JsonNode list = queries();
            if (isReady.test(list)) {
                return list;
            }
            assertThat(System.nanoTime() - deadline)
                    .as("waiting, with %s", list)
                    .isNegative();
            Thread.sleep(20);
        }
    }

    /** The one query that is running, once there is one. */
    JsonNode awaitOne() throws Exception {
        return await(list -> list.size() == 1).get(0);
    }

    HttpResponse<String> stop(JsonNode query) throws Exception {
        return ask("DELETE", "queries/" + query.get("id").asText());
    }

    double metric(String name) throws Exception {
        return figure(ask("GET", "metrics").body(), name);
    }

    static double figure(String metrics, String name) {
        return metrics.lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow();
    }
}

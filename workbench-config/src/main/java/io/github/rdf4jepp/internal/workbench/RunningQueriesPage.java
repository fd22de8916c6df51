package io.github.rdf4jepp.internal.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import javax.servlet.http.HttpServletResponse;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpDelete;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;
import org.w3c.dom.Element;

/** Lists and stops what the Server is working on, as far as the Server lets this visitor. */
final class RunningQueriesPage {
    private RunningQueriesPage() {}

    static Page answer(Visit visit) throws IOException {
        CloseableHttpClient http = visit.server()
                .http()
                .orElseThrow(() -> new Refusal(
                        HttpServletResponse.SC_NOT_FOUND,
                        "Only a Server lists its queries, and Workbench has opened a folder."));
        String address = visit.server().address() + "/epp/queries";
        if (visit.isPost()) {
            try (CloseableHttpResponse stopped =
                    http.execute(new HttpDelete(address + "/" + LinkEncoder.encode(visit.parameter("stop"))))) {
                int status = stopped.getStatusLine().getStatusCode();
                // With 404 it has ended by itself.
                if (status != HttpServletResponse.SC_NO_CONTENT && status != HttpServletResponse.SC_NOT_FOUND) {
                    throw new Refusal(status, "The Server did not let you stop that query.");
                }
            }
            return Page.redirect(visit, "running-queries?stopped=true");
        }
        JsonNode queries = list(http, address);
        Page page = Page.titled(visit, "Running Queries", facts -> {
            Element list = PageFacts.add(facts, "running-queries", Map.of());
            queries.forEach(query -> PageFacts.add(list, "query", describe(query)));
        });
        return visit.parameters().containsKey("stopped")
                ? page.with(Findings.notice("The query was told to stop."))
                : page;
    }

    private static JsonNode list(CloseableHttpClient http, String address) throws IOException {
        try (CloseableHttpResponse answer = http.execute(new HttpGet(address))) {
            int status = answer.getStatusLine().getStatusCode();
            if (status == HttpServletResponse.SC_UNAUTHORIZED) {
                throw new UnauthorizedException();
            } else if (status != HttpServletResponse.SC_OK) {
                throw new Refusal(
                        status,
                        status == HttpServletResponse.SC_NOT_FOUND
                                ? "This Server does not list its queries. Its operator can turn that on, with epp.operation."
                                : "The Server did not list its queries, and answered with status " + status + ".");
            }
            return new ObjectMapper().readTree(answer.getEntity().getContent());
        }
    }

    private static Map<String, String> describe(JsonNode query) {
        return Map.of(
                "id", query.path("id").asText(),
                "repository", query.path("repository").asText(),
                "user", query.path("user").asText(""),
                "text", query.path("text").asText(),
                "time",
                        String.format(
                                Locale.ROOT, "%,.1f s", query.path("seconds").asDouble()),
                "memory",
                        String.format(
                                Locale.ROOT, "%,.1f MiB", query.path("bytes").asDouble() / (1 << 20)));
    }
}

package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@code epp serve} reads a body that names no charset. */
@ExtendWith(SharedServer.Resolver.class)
class CharsetIT {
    private static final String REPOSITORIES = "/rdf4j-server/repositories/";
    private static final String ALL = "SELECT ?o { ?s ?p ?o }";

    private static Server server;

    @BeforeAll
    static void createRepositories(SharedServer shared) throws Exception {
        server = shared.server();
        server.create("epp-memory", "text-epp", Map.of("Persist", "false"));
        server.create("text-plain", Server.plainNativeStore("text-plain", false));
    }

    @ParameterizedTest
    @CsvSource({
        "text-epp, UTF-8, Zürich 東京 🚋",
        "text-plain, UTF-8, Zürich 東京 🚋",
        "text-epp, ISO-8859-1, Zürich",
        "text-plain, ISO-8859-1, Zürich"
    })
    void textIsStoredAndFoundAsItWasMeantByEveryRoute(String id, Charset charset, String text) throws Exception {
        String update = "INSERT DATA { <urn:a> <urn:p> '" + text + "' }";
        String query = "SELECT ?o { ?s ?p ?o FILTER (?o = '" + text + "') }";
        for (String spelling : new String[] {"escaped form", "raw form", "direct"}) {
            server.update(id, "CLEAR ALL");
            post(id + "/statements", spelling, "update", update, charset);
            assertThat(stored(server, id)).as(spelling).isEqualTo(text);
            assertThat(post(id, spelling, "query", query, charset)).as(spelling).contains(text);

            server.update(id, "CLEAR ALL");
            String transaction = URI.create(server.begin(id)).getPath().substring(REPOSITORIES.length());
            post(transaction + "?action=UPDATE", spelling, "update", update, charset);
            assertThat(post(transaction + "?action=QUERY", spelling, "query", query, charset))
                    .as(spelling)
                    .contains(text);
            Server.accepted(server.send("PUT", transaction + "?action=COMMIT", "text/plain", ""));
            assertThat(stored(server, id)).as(spelling).isEqualTo(text);
        }
    }

    @Test
    void aNamedCharsetIsBelievedAndTheAddressIsDecodedOnce() throws Exception {
        String looksLikeUtf8 = "Ã¼";
        server.update("text-epp", "CLEAR ALL");
        RawAnswer.of(
                server,
                "POST " + REPOSITORIES + "text-epp/statements",
                ("INSERT DATA { <urn:a> <urn:p> '" + looksLikeUtf8 + "' }").getBytes(ISO_8859_1),
                "Content-Type: application/sparql-update; charset=ISO-8859-1");
        assertThat(stored(server, "text-epp")).isEqualTo(looksLikeUtf8);

        String bound = "text-epp?$x=" + Server.encode('"' + looksLikeUtf8 + '"');
        assertThat(post(bound, "escaped form", "query", "SELECT (CONCAT(?x, 'é') AS ?y) {}", UTF_8))
                .contains(looksLikeUtf8 + "é");
    }

    @Test
    void aNamespaceIsReadAsUtf8() throws Exception {
        RawAnswer.of(server, "PUT " + REPOSITORIES + "text-plain/namespaces/z", "urn:zürich:".getBytes(UTF_8));
        assertThat(server.get("text-plain/namespaces/z").body()).isEqualTo("urn:zürich:");
    }

    /** The one object in a repository. */
    static String stored(Server server, String id) throws IOException {
        return RawAnswer.of(server, "GET " + REPOSITORIES + id + "?query=" + Server.encode(ALL), "Accept: text/csv")
                .body()
                .substring("o".length())
                .strip();
    }

    private static String post(String path, String spelling, String kind, String sparql, Charset charset)
            throws IOException {
        String body = switch (spelling) {
            case "escaped form" -> kind + "=" + URLEncoder.encode(sparql, charset);
            case "raw form" -> kind + "=" + sparql;
            default -> sparql;
        };
        String type = spelling.equals("direct") ? "application/sparql-" + kind : Server.FORM;
        RawAnswer answer = RawAnswer.of(
                server,
                "POST " + REPOSITORIES + path,
                body.getBytes(charset),
                "Content-Type: " + type,
                "Accept: text/csv");
        assertThat(answer.status()).as(answer.body()).isBetween(200, 299);
        return answer.body();
    }
}

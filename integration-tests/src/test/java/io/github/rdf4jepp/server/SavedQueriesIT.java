package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Saved queries keep their text and their name, and outlast a change of port and of release. */
@ExtendWith(SharedServer.Resolver.class)
class SavedQueriesIT {
    private static final Map<String, String> AWKWARD = Map.of(
            "Zürich", "SELECT ?x { VALUES ?x { \"a1\" \"d\" } FILTER REGEX(?x, \"\\\\d\") }",
            "v1.2", "SELECT ?x { VALUES ?x { '''a''' } }",
            "it's <b>\"so\"</b>  & $<query>",
                    "\n  # one + two; 100% \\u0041 é😀\nSELECT ?x {\n\tBIND(\"a  b\" AS ?x) # end\n}  \n",
            "long", "SELECT ?x { BIND(1 AS ?x) } # " + "long ".repeat(600) + "\n");

    @TempDir
    Path folder;

    @Test
    void aTextAndANameComeBackAsTheyWereTyped(SharedServer shared) throws Exception {
        Browser.assumePresent();
        Server server = shared.server();
        try (Browser browser = new Browser(folder, false)) {
            for (Map.Entry<String, String> query : AWKWARD.entrySet()) {
                String id = "saved" + Math.abs(query.getKey().hashCode());
                server.create("epp-memory", id, Map.of());
                browser.open(server.workbench(id + "/query"));
                browser.write("ASK {}");
                browser.find("#save").click();
                browser.await(() -> browser.find("#save-feedback").getText().contains("Give the query a name"));
                browser.save(query.getKey());
                browser.write(query.getValue());
                browser.save(query.getKey());

                for (String control :
                        List.of("a:has(img[alt^=Bookmark])", "input[value=Execute]", "input[value=Edit]")) {
                    browser.follow("a[href=saved-queries]");
                    assertThat(browser.find(".epp-saved strong").getDomProperty("textContent"))
                            .isEqualTo(query.getKey());
                    assertThat(browser.texts(".epp-saved")).hasSize(1);
                    browser.follow(control);
                    assertThat(browser.text()).as(control).isEqualTo(query.getValue());
                    assertThat(browser.texts("#epp-result h2"))
                            .isEqualTo(control.contains("Edit") ? List.of() : List.of("1 row"));
                }
                assertThat(textOf(server, id, query.getKey())).isEqualTo(query.getValue());
                browser.follow("a[href=saved-queries]");
                assertThat(browser.find(".epp-saved pre").isDisplayed()).isFalse();
                browser.find("input[value=Show]").click();
                assertThat(browser.find(".epp-saved pre").isDisplayed()).isTrue();
                assertThat(browser.find(".epp-saved pre").getDomProperty("textContent"))
                        .isEqualTo(query.getValue());
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "epp.baselines", matches = ".+", disabledReason = "run .ci/build-baselines FOLDER")
    void theFolderOfTheLastReleaseOpensWholeOnAnotherPort() throws Exception {
        Path release = Path.of(System.getProperty("epp.baselines"), "epp-cli-0.2.0.jar");
        Map<String, Set<String>> statements = new HashMap<>();
        String origin;
        try (Server old = Server.serve(release, folder)) {
            origin = old.origin();
            for (String type : List.of("epp-memory", "epp-native", "epp-lmdb")) {
                // Not from today's template, which has settings that the release lacks.
                assertThat(old.page("NONE/create", "type=" + type + "&Repository+ID=" + type + "&rules=rdfs")
                                .statusCode())
                        .isEqualTo(302);
                Server.accepted(old.send("PUT", type + "/namespaces/my", "text/plain", "urn:my:"));
                old.load(type, ":p rdfs:subPropertyOf :q . :g { :a :p 'Zürich'@de, [ :p 1.0 ] }");
            }
            for (String id : List.of("example", "epp-memory", "epp-native", "epp-lmdb")) {
                save(old, id, "of " + id, "SELECT ?s {\n ?s ?p ?o # " + id + "\n} LIMIT 1");
                statements.put(id, stated(old, id));
            }
        }
        try (ServerSocket taken = new ServerSocket(URI.create(origin).getPort(), 0, InetAddress.getLoopbackAddress());
                Server today = Server.serve(folder)) {
            assertThat(today.origin()).doesNotEndWith(":" + taken.getLocalPort());
            for (String id : statements.keySet()) {
                assertThat(stated(today, id)).isNotEmpty().isEqualTo(statements.get(id));
                assertThat(textOf(today, id, "of " + id)).isEqualTo("SELECT ?s {\n ?s ?p ?o # " + id + "\n} LIMIT 1");
                assertThat(today.page(id + "/saved-queries", "").body().split("class=\"epp-saved\""))
                        .hasSize(2);
                if (!id.equals("example")) {
                    assertThat(today.get(id + "/namespaces/my").body()).isEqualTo("urn:my:");
                    assertThat(today.query(id, "ASK { :a :q 'Zürich'@de ; a rdfs:Resource }")
                                    .body())
                            .contains("true");
                }
            }
        }
    }

    @Test
    void aQueryIsStillThereOnAnotherPortAndForPrograms() throws Exception {
        String origin;
        try (Server first = Server.serve(folder)) {
            origin = first.origin();
            save(first, "example", "kept", "ASK {}");
        }
        try (ServerSocket taken = new ServerSocket(URI.create(origin).getPort(), 0, InetAddress.getLoopbackAddress());
                Server second = Server.serve(folder)) {
            assertThat(second.origin()).doesNotEndWith(":" + taken.getLocalPort());
            assertThat(second.page("example/query", "action=exec&ref=id&owner=&query=kept")
                            .body())
                    .contains("<h2>Yes</h2>");
            assertThat(Server.rows(second.request(
                            "GET",
                            second.workbench("example/saved-queries"),
                            Server.FORM,
                            "",
                            "application/sparql-results+json")))
                    .singleElement()
                    .asString()
                    .contains("kept", "ASK {}");
        }
    }

    private static void save(Server server, String id, String name, String text) throws Exception {
        String form = "action=save&queryLn=SPARQL&limit_query=100&infer=true&query-name=" + Server.encode(name)
                + "&query=" + Server.encode(text);
        assertThat(server.page(id + "/query", form).body()).contains("\"written\":true");
    }

    private static String textOf(Server server, String id, String name) throws Exception {
        String answer = server.page(id + "/query?action=get&ref=id&query=" + Server.encode(name), "")
                .body();
        return new ObjectMapper().readTree(answer).get("queryText").asText();
    }

    private static Set<String> stated(Server server, String id) throws Exception {
        return Set.copyOf(
                server.get(id + "/statements?infer=false").body().lines().toList());
    }
}

package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** Workbench as a person uses it. */
class BrowserIT {
    private static final String ERROR = "[id$='String.errors']";
    private static final String ROWS = "table.data tbody tr";
    private static final String PREFIX = "PREFIX : <http://example.org/>\n";

    private static Server server;
    private Browser browser;

    @TempDir
    Path downloads;

    @BeforeAll
    static void startServer(@TempDir Path folder) throws Exception {
        server = Server.serve(folder);
    }

    @BeforeEach
    void needsABrowser() {
        Browser.assumePresent();
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterAll
    static void stopServer() throws Exception {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPersonCreatesARepositoryUploadsDataQueriesItAndSwitchesInferenceOff(boolean withXslt) throws Exception {
        String id = withXslt ? "with-xslt" : "without-xslt";
        browser = new Browser(downloads, withXslt);
        browser.open(server.origin());
        if (!withXslt) {
            assertThat(browser.run("return typeof XSLTProcessor")).isEqualTo("undefined");
        }

        browser.follow("a[href=create]");
        browser.find("option[value=epp-native]").click();
        browser.type("#id", id);
        browser.type("#title", "Transit \"2\"");
        browser.follow("input[name=next]");
        browser.type("#cacheMemory", "lots");
        browser.follow("#create");
        assertThat(browser.find("#epp-refusal").getText()).contains("cacheMemory", "lots");
        browser.screenshot(id + "-form");
        browser.type("#cacheMemory", "64m");
        browser.follow("#create");
        assertThat(browser.find("#contentheader").getText()).contains("Transit \"2\"", id);
        assertThat(server.get(id + "/config").body()).contains("cacheMemory> \"64m\"");

        browser.follow("a[href=add]");
        browser.find("#file")
                .sendKeys(Path.of("../examples/graph.ttl").toRealPath().toString());
        browser.follow("input[type=submit]");

        String query = PREFIX + "SELECT ?stop { :Harbour (:link | :ferry){1,2} ~ :bus ?stop } ORDER BY ?stop";
        execute(query);
        assertThat(localNames()).containsExactly("Island", "Lighthouse", "Market", "OldTown");
        browser.screenshot(id + "-inferred");

        browser.follow("a[href=query]");
        browser.find("#infer").click();
        browser.follow("#exec");
        assertThat(localNames()).containsExactly("Island", "Lighthouse");
        browser.screenshot(id + "-stated");

        browser.follow("a[href=types]");
        assertThat(localNames()).containsExactly("District");
        browser.follow("#infer");
        assertThat(localNames()).containsExactlyInAnyOrder("District", "Place", "Stop", "Station", "Pier");
        browser.navigate(() -> browser.run("location = 'explore?resource=:Pier'"));
        assertThat(browser.texts(ROWS)).anyMatch(row -> row.contains("Lighthouse"));
        assertThat(browser.texts("table.simple li")).contains("<http://example.org/Place>");
        browser.screenshot(id + "-explore");
        browser.follow("#infer");
        assertThat(browser.texts(ROWS)).hasSize(3).noneMatch(row -> row.contains("Lighthouse"));
    }

    @Test
    void aPersonCreatesARepositoryOverAnEndpointAndQueriesIt() throws Exception {
        server.create("behind", Server.plainNativeStore("behind", false));
        server.load("behind", ":a :p :b . :b :p :c .");
        open("NONE/create");
        browser.find("option[value=epp-endpoint]").click();
        browser.type("#id", "front");
        browser.follow("input[name=next]");
        browser.type("input[name='Endpoint URL']", server.repository("behind"));
        browser.screenshot("endpoint-form");
        browser.follow("#create");

        execute(PREFIX + "SELECT ?y { :a :p+ ~ :p ?y }");
        assertThat(localNames()).containsExactly("c");
    }

    @Test
    void theEditorsAcceptTheWholeLanguageAndShowOurMessageForAMistake() throws Exception {
        open("example/query");
        List<String> examples = browser.texts("#epp-examples option:not([value=''])");
        assertThat(examples).hasSameSizeAs(ProtocolIT.exampleQueries());
        for (int i = 0; i < examples.size(); i++) {
            browser.find("#epp-examples option:nth-child(" + (i + 2) + ")").click();
            assertThat(browser.text())
                    .isEqualTo(Files.readString(Path.of("../examples/queries", examples.get(i) + ".rq")));
            assertThat(verdict()).as(examples.get(i)).isEmpty();
            assertThat(browser.texts(".cm-error, .parseErrorIcon, .epp-error-mark"))
                    .isEmpty();
            browser.screenshot("editor-" + examples.get(i));
        }

        String mistake = PREFIX + "SELECT * {\n  :Market (:bus+/:ferry) && T(_o > 1) ?y\n}";
        browser.write(mistake);
        assertThat(verdict()).contains("line 3, column");
        assertThat(browser.texts(".epp-error-mark")).hasSize(1);
        browser.navigate(() -> browser.find(".CodeMirror textarea").sendKeys(Keys.CONTROL, Keys.ENTER));
        assertThat(browser.find(ERROR).getText()).contains("line 3, column", "^");
        assertThat(browser.text()).isEqualTo(mistake);
        browser.screenshot("editor-mistake");

        server.create("epp-memory", "updated", Map.of());
        server.load("updated", ":a :p :b . :b :p :c .");
        browser.open(server.workbench("updated/update"));
        browser.write(PREFIX + "INSERT { :a :far ?y } WHERE { PATH @two AS (next:::p{2}) :a @two ?y }");
        assertThat(verdict()).isEmpty();
        browser.follow("input[type=submit]");
        assertThat(server.select("updated", "SELECT ?y { :a :far ?y }")).containsExactly(List.of(":c"));
    }

    @Test
    void theUpdatePageHasASwitchForInferencesThatOutlastsAMistake() throws Exception {
        server.create("epp-memory", "stops", Map.of());
        server.load("stops", ":Station rdfs:subClassOf :Stop . :a a :Stop . :b a :Station .");
        String delete = PREFIX + "DELETE { ?s ?p ?o } WHERE { ?s a :Stop ; ?p ?o }";
        String stops = "SELECT ?s { ?s a :Stop }";

        open("stops/update");
        setInferences(false);
        browser.write(delete + " }");
        browser.follow("input[type=submit]");
        assertThat(browser.find("#infer").isSelected()).isFalse();
        browser.screenshot("update-inferences");
        browser.write(delete);
        browser.follow("input[type=submit]");
        assertThat(server.select("stops", stops)).containsExactly(List.of(":b"));

        browser.open(server.workbench("stops/update"));
        setInferences(true);
        browser.write(delete);
        browser.follow("input[type=submit]");
        assertThat(server.select("stops", stops)).isEmpty();
    }

    @Test
    void theEditorStillAddsTheRepositorysPrefixesAsTheyAreTyped() {
        open("example/query");
        browser.write("");
        browser.find(".CodeMirror textarea").sendKeys("SELECT * { ?x _s :p _p & rdfs:");
        browser.await(() -> browser.text().contains("PREFIX rdfs: <"));
    }

    @Test
    void noValidCaseIsMarkedAsItIsColoured() {
        open("example/query");
        List<String> queries = ConformanceCase.all().stream()
                .filter(given -> !given.malformed())
                .map(ConformanceCase::query)
                .toList();
        Object marked = browser.run("""
                return arguments[0].filter(query => {
                  let marked = false;
                  CodeMirror.runMode(query, YASQE.defaults.mode, (text, style, line, column, state) => {
                    marked ||= style === 'error' || state?.OK === false;
                  });
                  return marked;
                });
                """, queries);
        assertThat(marked).isEqualTo(List.of());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3_000})
    void pagingAndDownloadKeepAnExtendedQueryAndItsInferenceSwitchHoweverLongItIs(int padding) throws Exception {
        open("example/query");
        browser.find("#infer").click();
        browser.find("#limit_query option[value='10']").click();
        browser.write(PREFIX + "SELECT * { ?x (:redLine | :blueLine | :link)+ ~ :bus ?y } ORDER BY ?x ?y #"
                + "x".repeat(padding));
        browser.follow("#exec");
        List<String> rows = new ArrayList<>(browser.texts(ROWS));
        assertThat(rows).hasSize(10);
        while (browser.find("#nextX").isEnabled()) {
            // Its collection makes Workbench forget a long query.
            server.liveObjects();
            browser.follow("#nextX");
            rows.addAll(browser.texts(ROWS));
        }
        assertThat(rows).hasSize(21).doesNotHaveDuplicates();
        assertThat(downloadCsv()).as("a header and every page").hasSize(22);
    }

    @Test
    void aSavedQueryRunsDownloadsAndOpensAgain() throws Exception {
        String query = PREFIX + "SELECT ?stop { :Island :ferry+ & :link{1,2} ?stop } ORDER BY ?stop";
        open("example/query");
        browser.write(query);
        browser.save("ferries");

        browser.follow("a[href=saved-queries]");
        browser.find("input[value=Show]").click();
        assertThat(browser.texts(".cm-error, .parseErrorIcon")).isEmpty();
        browser.follow("input[value=Execute]");
        assertThat(localNames()).containsExactly("Harbour", "Lighthouse");

        assertThat(downloadCsv()).containsExactly("stop", Terms.EXAMPLE + "Harbour", Terms.EXAMPLE + "Lighthouse");

        browser.follow("a[href=saved-queries]");
        browser.follow("input[value=Edit]");
        browser.await(() -> browser.text().equals(query));
    }

    @Test
    void markupInLiteralsNamespacesAndQueriesStaysText() throws Exception {
        String markup = "</textarea></script><img id=injected src=x>&amp; é漢😀";
        server.create("epp-memory", "markup", Map.of("Repository title", markup));
        server.load(
                "markup",
                "<javascript:alert(1)> rdfs:label '%1$s' ; :p '%1$s'@en, '%1$s'^^rdf:XMLLiteral, '\\u0001' ."
                        .formatted(markup));
        Server.accepted(server.send("PUT", "markup/namespaces/x", "text/plain", "urn:\"</script><img id=injected>"));

        open("markup/query");
        for (String page : List.of(
                "query",
                "update",
                "namespaces",
                "export",
                "query?action=exec&query=" + Server.encode(markup),
                "query?action=exec&query=" + Server.encode("SELECT ?o { ?s ?p ?o }"))) {
            browser.open(server.workbench("markup/" + page));
            assertThat(browser.texts("#injected, a[href^=javascript]")).as(page).isEmpty();
            assertThat(browser.find("#contentheader").getText()).contains(markup);
        }
        assertThat(browser.texts(ROWS)).contains(markup, '"' + markup + '"', '"' + markup + "\"@en");
        browser.follow("a[href$='%40en']");
        assertThat(browser.texts(ROWS)).singleElement().asString().contains(markup);
    }

    private void setInferences(boolean included) {
        if (browser.find("#infer").isSelected() != included) {
            browser.find("#infer").click();
        }
    }

    private void open(String page) {
        browser = new Browser(downloads, false);
        browser.open(server.workbench(page));
    }

    private void execute(String query) {
        browser.follow("a[href=query]");
        browser.write(query);
        browser.follow("#exec");
    }

    private List<String> downloadCsv() throws IOException {
        browser.find("option[value='text/csv']").click();
        browser.find("input[value=Download]").click();
        Path file = downloads.resolve("query.csv");
        browser.await(() -> file.toFile().length() > 0);
        return Files.readAllLines(file);
    }

    /** What the editor says once it has checked its text. */
    private String verdict() {
        browser.await(() -> "false".equals(browser.find(ERROR).getDomAttribute("aria-busy")));
        return browser.find(ERROR).getText();
    }

    private List<String> localNames() {
        return browser.texts(ROWS).stream()
                .map(row -> row.replaceAll(".*[/:]|>", ""))
                .toList();
    }
}

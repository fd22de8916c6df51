package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** What the query page keeps and drops as one works in it, and how a query is stopped from Workbench. */
@ExtendWith(SharedServer.Resolver.class)
class EditorIT {
    private static final String PREFIX = "PREFIX : <http://example.org/>\n";
    private static final String ROWS = "table.data tbody tr";
    private static final String GRAPH = "document.getElementById('epp-picture').graph";
    private static final String ROUTES = "SHORTEST 3 { :Harbour (:redLine|:blueLine|:greenLine|:bus)+ :Park }";

    private static Server server;
    private static Browser browser;

    @BeforeAll
    static void start(SharedServer shared, @TempDir Path folder) {
        Browser.assumePresent();
        server = shared.server();
        browser = new Browser(folder, false);
        browser.resize(1280, 800);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "?s ?p ?o; ; 3",
                "?w ?s ?p ?o; ORDER BY ?s; 3",
                "?w ?i ?s ?o; ORDER BY DESC(?o); 3",
                "?i ?s ?p ?o; ; 3",
                "?s ?p ?o; ORDER BY ?s; 0",
                "DISTINCT ?s ?p ?o; ; 0",
                "?i ?s ?p ?o; ORDER BY ?i; 0",
                "?w ?i ?s ?p ?o; LIMIT 5; 0",
                "?w ?i ?s ?p ?o; OFFSET 1; 0"
            })
    void rowsAreDrawnAsTheirWalksOrAsPlainTriples(String columns, String modifiers, int walks) {
        run(
                "example",
                "SELECT " + columns + " { " + ROUTES + " WALK ?w STEPS (?i ?s ?p ?o) } "
                        + Objects.requireNonNullElse(modifiers, ""));
        List<String> drawn = browser.texts("#epp-walks button");
        assertThat(drawn).allMatch(walk -> walk.matches("Harbour → Park, [34] steps"));
        // Without their predicates, two of them are the same.
        assertThat(drawn).hasSizeBetween(columns.contains("?p") ? walks : walks - 1, walks);
        assertThat(browser.find("#epp-note").getText().contains("plain triples"))
                .isEqualTo(walks == 0);
        assertThat((Long) browser.run("return " + GRAPH + ".edges().length")).isGreaterThan(2);
    }

    @Test
    void aProofOpensInView() throws IOException {
        run("example", "DESCRIBE :Harbour");
        browser.run("scrollTo(0, 0); " + GRAPH + ".edges('.inferred')[0].emit('tap')");
        browser.await(() -> browser.find("#epp-detail").getText().contains("Why it holds"));
        assertThat(browser.run("const box = document.getElementById('epp-detail').getBoundingClientRect();"
                        + " return box.top >= 0 && box.bottom <= innerHeight + 1"))
                .isEqualTo(true);
        browser.screenshot("proof-in-view");
    }

    @Test
    void aStockInferencerSaysThatProofsNeedTheSail() throws Exception {
        assertThat(server.page("NONE/create", "type=memory-rdfs&Repository+ID=stock-rdfs")
                        .statusCode())
                .isEqualTo(302);
        server.load("stock-rdfs", ":a a :T . :T rdfs:subClassOf :U .");
        run("stock-rdfs", "DESCRIBE :a");
        browser.run(GRAPH + ".edges('.inferred')[0].emit('tap')");
        browser.await(() -> browser.find("#epp-detail").getText().contains("Proofs need the Extended Paths SAIL"));
    }

    @Test
    void theSizeOfAPageHolds() {
        browser.open(server.workbench("example/query"));
        browser.write("SELECT * { ?s ?p ?o }");
        browser.find("#limit_query option[value='10']").click();
        for (int run = 0; run < 2; run++) {
            browser.follow("#exec");
            assertThat(browser.texts(ROWS)).hasSize(10);
        }
        browser.find("#limit_query option[value='100']").click();
        browser.follow("#exec");

        browser.open(server.workbench("example/explore?resource=:Harbour"));
        browser.follow("#limit_explore option[value='10']");
        browser.navigate(() -> browser.run("location = 'explore?resource=:Market'"));
        assertThat(browser.texts(ROWS)).hasSize(10);
        assertThat(browser.find("h1").getText()).contains("1-10 of");
        browser.follow("#nextX");
        assertThat(browser.find("h1").getText()).contains("11-20 of");
    }

    @Test
    void aPlanGoesWhenItsTextChanges() {
        run("example", "ASK { :Harbour :link+ ?x }");
        browser.find("#epp-explain").click();
        browser.await(() -> browser.find("#epp-plan").isDisplayed());
        browser.find(".CodeMirror textarea").sendKeys(" ");
        browser.await(() -> !browser.find("#epp-plan").isDisplayed());
    }

    @ParameterizedTest
    @CsvSource({
        "query?action=exec&infer=true&query=SELECT+DISTINCT+%3Ft+%7B%3Fs+a+%3Ft%7D, #exec",
        "types?infer=true, ''"
    })
    void afterBackTheSwitchAgreesWithTheRows(String page, String button) {
        browser.open(server.workbench("example/" + page));
        List<String> inferred = browser.texts(ROWS);
        browser.navigate(() -> Stream.of("#infer", button)
                .filter(part -> !part.isEmpty())
                .forEach(part -> browser.find(part).click()));
        assertThat(browser.texts(ROWS)).hasSizeLessThan(inferred.size());
        browser.back();
        assertThat(browser.texts(ROWS)).containsExactlyInAnyOrderElementsOf(inferred);
        assertThat(browser.find("#infer").isSelected()).isTrue();
    }

    @Test
    void resourcesAreCompletedByNameAndByLabel() {
        browser.open(server.workbench("example/query"));
        browser.write("");
        browser.find(".CodeMirror textarea").sendKeys("ASK { :Har");
        browser.await(() -> browser.texts(".CodeMirror-hint").equals(List.of(":Harbour")));
        browser.find(".CodeMirror textarea").sendKeys(Keys.ENTER + " ?p :town");
        browser.await(() -> browser.texts(".CodeMirror-hint").contains(":OldTown Old Town"));
        browser.find(".CodeMirror textarea").sendKeys(Keys.ENTER + " }");
        browser.await(() -> browser.text().endsWith("ASK { :Harbour ?p :OldTown }"));
    }

    @Test
    void aTextSearchWorksWithTheTemplateAndIsWarnedOfWithout() throws Exception {
        String search = "PREFIX search: <http://www.openrdf.org/contrib/lucenesail#>"
                + " SELECT ?x { ?s search:matches [ search:query 'harb*' ] ; :link{2} ?x }";
        server.create("epp-lucene", "searched", Map.of());
        server.load(
                "searched",
                ":a rdfs:label 'The harbour' ; :ferry :b . :b :ferry :c . :ferry rdfs:subPropertyOf :link .");
        run("searched", search);
        assertThat(browser.texts(ROWS)).containsExactly(":c");
        assertThat(browser.texts(".epp-notice")).isEmpty();
        run("example", search);
        assertThat(browser.find(".epp-notice").getText()).contains("no text index", "Text Search");
    }

    @Test
    void aQueryIsStoppedByCancelAndFromTheList() throws Exception {
        Watch watch = new Watch(server);
        String stopped = "epp_queries_total{outcome=\"stopped\"}";
        double before = watch.metric(stopped);
        browser.open(server.workbench("example/query"));
        browser.runAndCancel(ProtocolIT.ENDLESS);
        watch.await(JsonNode::isEmpty);
        assertThat(watch.metric(stopped)).isEqualTo(before + 1);

        ExecutorService client = Executors.newSingleThreadExecutor();
        Future<HttpResponse<String>> answer =
                client.submit(() -> server.query("example", "# <b>\n" + ProtocolIT.ENDLESS));
        client.shutdown();
        watch.awaitOne();
        browser.follow("a[href=running-queries]");
        assertThat(browser.texts("#epp-running tbody tr"))
                .singleElement()
                .asString()
                .contains("example", "# <b>");
        browser.screenshot("running");
        browser.follow("#epp-running button");
        assertThat(answer.get().statusCode()).isEqualTo(503);
    }

    private static void run(String repository, String query) {
        browser.open(
                server.workbench(repository + "/query?action=exec&infer=true&query=" + Server.encode(PREFIX + query)));
    }
}

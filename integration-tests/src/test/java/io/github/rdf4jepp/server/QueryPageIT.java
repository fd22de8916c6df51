package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The editor, the result under it and its picture, and the pages that lead there, in one browser. */
@ExtendWith(SharedServer.Resolver.class)
class QueryPageIT {
    private static final String GRAPH = "document.getElementById('epp-picture').graph";
    private static final String ERROR = "[id$='String.errors']";
    private static final String HEADING = "#epp-result h2";
    private static final String ROWS = "table.data tbody tr";
    private static final String PREFIX = "PREFIX : <http://example.org/>\n";
    private static final String ROUTE = "SELECT * { SHORTEST { :Island :link+ :Museum } STEPS (?i ?from ?by ?to) }";

    private static Server server;
    private static Browser browser;

    @TempDir
    static Path folder;

    @BeforeAll
    static void start(SharedServer shared) {
        Browser.assumePresent();
        server = shared.server();
        browser = new Browser(folder, false);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aRouteIsDrawnUnderItsQueryWithItsEndsAndItsReasons() throws IOException {
        run("example", ROUTE);
        assertThat(browser.text()).isEqualTo(PREFIX + ROUTE);
        assertThat(browser.find("#epp-time").getText()).matches("in [\\d.]+ m?s");
        assertThat(browser.texts(ROWS)).hasSize(5).contains("4:OldTown:link:Market");
        assertThat(labels("node")).containsExactly("Island", "Lighthouse", "Harbour", "Old Town", "Market", "Museum");
        assertThat(labels("node.start")).containsExactly("Island");
        assertThat(labels("node.end")).containsExactly("Museum");
        assertThat(labels("edge.inferred")).hasSize(5).containsOnly(":link");
        screenshots("route");

        click("edges()[0].renderedMidpoint()", "Why it holds");
        assertThat(browser.texts("#epp-detail code"))
                .containsExactlyInAnyOrder(
                        ":Island :link :Lighthouse", ":ferry rdfs:subPropertyOf :link", ":Island :ferry :Lighthouse");
        screenshots("proof");

        click("nodes()[0].renderedPosition()", "stated triples");
        assertThat(labels("node")).contains(":Bay", "\"Island\"");
        assertThat(labels("edge")).contains(":ferry", ":zone");
        assertThat(labels("edge.inferred")).containsOnly(":link");
        screenshots("neighbours");
    }

    @Test
    void walksAreToldApartInAnyOrderOfRowsAndEitherDirection() throws IOException {
        String routes = Files.readString(Path.of("../examples/queries/routes.rq"));
        run("example", routes);
        screenshots("walks");
        run("example", routes.replace("?route ?step\n", "?step\n"));
        assertThat(browser.texts("#epp-walks button"))
                .containsExactlyInAnyOrder(
                        "Harbour → Park, 4 steps", "Harbour → Park, 4 steps", "Harbour → Park, 3 steps");
        assertThat(browser.run("return new Set(" + GRAPH + ".edges().map(edge => edge.data('colour'))).size"))
                .isEqualTo(3L);
        assertThat(labels("edge.inferred")).isEmpty();
        browser.run(
                "[...document.querySelectorAll('#epp-walks button')].find(b => b.textContent.includes('3')).click()");
        assertThat(labels("node.faded")).containsExactly("Museum");

        run("example", "SELECT ?i ?n { ALL ACYCLIC { :OldTown :link+ :Hilltop } NODES (?i ?n) }");
        assertThat(browser.texts("#epp-walks button"))
                .containsExactlyInAnyOrder("Old Town → Hilltop, 3 steps", "Old Town → Hilltop, 4 steps");

        run("example", "SELECT ?x ?s ?o { SHORTEST { :Harbour (^:ferry){1,2} ?x } STEPS (?i ?s ?p ?o) }");
        assertThat(browser.texts("#epp-walks button"))
                .containsExactlyInAnyOrder("Harbour → Lighthouse, 1 step", "Harbour → Island, 2 steps");
    }

    @Test
    void aLargeGraphHasPagesAndItsFirstPartIsDrawn() throws Exception {
        create(
                "large",
                IntStream.range(0, 2239)
                        .mapToObj(i -> ":n" + i + " :p :n" + i / 20 + " .")
                        .collect(Collectors.joining()));
        run("large", "CONSTRUCT WHERE { ?s ?p ?o }");
        assertThat(browser.texts(HEADING)).containsExactly("1–100 of 2,239 triples");
        assertThat(labels("edge")).hasSize(300);
        assertThat(browser.texts("#epp-note")).containsExactly("Only the first 300 triples are drawn.");
        browser.screenshot("large");
        List<String> first = browser.texts(ROWS);
        browser.follow("#nextX");
        assertThat(browser.texts(HEADING)).containsExactly("101–200 of 2,239 triples");
        assertThat(browser.texts(ROWS)).hasSize(100).doesNotContainAnyElementsOf(first);

        run("large", "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }");
        assertThat(browser.texts(HEADING)).containsExactly("1–100 of more than 10,100 rows");
    }

    @Test
    void anEmptyAnswerAndAnAskSayWhatTheyAre() throws IOException {
        run("example", "SELECT * { :Hilltop :link+ ?stop }");
        assertThat(browser.texts(HEADING)).containsExactly("No rows");
        screenshots("empty");
        run("example", "ASK { :Harbour :link+ :Hilltop }");
        assertThat(browser.texts(HEADING)).containsExactly("Yes");
    }

    @Test
    void namesTakeTheQuerysPrefixesAndAnyLabelStaysText() throws Exception {
        String markup = "<img id=injected src=x>\\\\u0022";
        create(
                "labels",
                ":a rdfs:label '" + markup + "' ; :p [ :q 'x'@de ] . :p rdfs:subPropertyOf :r ; rdfs:label 'p' .");
        run("labels", "PREFIX my: <http://example.org/> DESCRIBE my:a");
        assertThat(browser.texts(ROWS)).anyMatch(row -> row.startsWith("my:amy:p_:"));
        assertThat(labels("node")).contains(markup.replace("\\\\", "\\"));
        assertThat(labels("edge.inferred")).containsExactly("my:r");
        // The springs do not always end alike, and may leave the long label over the middle of the edge.
        browser.run(GRAPH + ".layout({ name: 'circle', radius: 150 }).run()");
        click("edges('.inferred')[0].renderedMidpoint()", "my:p rdfs:subPropertyOf my:r");
        click("nodes('[label = \"\"]')[0].renderedPosition()", "2 stated triples");
        click("nodes().filter(node => node.data('label').startsWith('\"<'))[0].renderedPosition()", "<img id=");
        assertThat(browser.texts("#injected")).isEmpty();
    }

    @Test
    void theEditorExplainsCompletesAndDeclaresPrefixes() {
        browser.open(server.workbench("example/query"));
        browser.find("#epp-card summary").click();
        assertThat(browser.find("#epp-card").getText()).contains("ALL SHORTEST");

        browser.write("");
        browser.run(
                "const editor = " + Browser.EDITOR + "; editor.replaceSelection(arguments[0], 'end', 'paste');"
                        + "CodeMirror.signal(editor, 'inputRead', editor, { origin: 'paste' })",
                "SELECT * { ?x :link+ ~ :bus ?y ; rdfs:label 'unknown:x' ; ");
        browser.await(() ->
                browser.text().contains("PREFIX rdfs: <") && browser.text().startsWith(PREFIX));
        type(":r");
        browser.await(() -> browser.texts(".CodeMirror-hint").equals(List.of(":rail", ":redLine", ":runsAtNight")));
        type(Keys.ENTER + " [ a :S");
        browser.await(() -> browser.texts(".CodeMirror-hint").equals(List.of(":Station", ":Stop")));
        type(Keys.ENTER + " ] ; rd" + Keys.chord(Keys.CONTROL, Keys.SPACE));
        browser.await(() -> browser.texts(".CodeMirror-hint").contains("rdfs:"));
        type(Keys.ESCAPE + "fs:label ?name }");
        browser.await(() -> browser.text().endsWith(":rail [ a :Station ] ; rdfs:label ?name }"));

        browser.find("#epp-explain").click();
        browser.await(() -> browser.find("#epp-plan").getText().contains("EALP"));

        browser.write("SELECT ?name { :OldTown rdfs:label ?name }");
        browser.follow("#exec");
        assertThat(browser.texts(ROWS)).containsExactly("\"Old Town\"");
        browser.follow("a[href=query]");
        assertThat(browser.text()).endsWith(":OldTown rdfs:label ?name }");
    }

    @Test
    void theKeywordsOfWalksAreColoured() {
        browser.open(server.workbench("example/query"));
        List<String> words = List.of("ALL SHORTEST trail ACYCLIC SIMPLE MAX COST BY WALK NODES STATED".split(" "));
        browser.write(String.join(" ", words) + " all:x walk.a:b ?cost");
        assertThat(browser.texts(".cm-keyword")).isEqualTo(words);
    }

    @Test
    void aHalfTypedQueryGetsAShortMessageThatMovesNoButton() {
        browser.open(server.workbench("example/query"));
        browser.write("");
        Object place = browser.find("#exec").getLocation();
        browser.write("SELECT * { ?s ?p");
        String message = "line 1, column 17: did not expect the end of the text";
        browser.await(() -> browser.find(ERROR).getText().startsWith(message));
        assertThat(browser.find("#exec").getLocation()).isEqualTo(place);
        browser.follow("#exec");
        assertThat(browser.find(ERROR).getText()).startsWith(message).doesNotContain("Was expecting");
    }

    @Test
    void exploresHeadingStaysOnTheScreen() {
        browser.open(server.workbench("example/explore?resource=" + Server.encode("<a:" + "long".repeat(60) + ">")));
        assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    @Test
    void anUploadKeepsTheFilesOwnGraphs() throws Exception {
        server.create("epp-memory", "uploaded", Map.of());
        browser.open(server.workbench("uploaded/add"));
        browser.find("#file")
                .sendKeys(Files.writeString(folder.resolve("a.trig"), PREFIX + ":g { :a :p :b } :h { :a :p :c }")
                        .toString());
        browser.follow("input[type=submit]");
        assertThat(server.select("uploaded", "SELECT ?g { GRAPH ?g { ?s ?p ?o } } ORDER BY ?g"))
                .containsExactly(List.of(":g"), List.of(":h"));
    }

    @Test
    void ourTypesComeFirstAndAPlainRepositoryNamesOne() throws Exception {
        browser.open(server.workbench("NONE/create"));
        String first = browser.texts("#type option").get(0);
        assertThat(first).isEqualTo("Memory Store + Extended Paths");
        assertThat(browser.find("#type").getDomProperty("value")).isEqualTo("epp-memory");

        server.create("bare", Server.plainNativeStore("bare", false));
        run("bare", "ASK { :a :p & :q ?y }");
        assertThat(browser.find(ERROR).getText()).contains(first);
        browser.open(server.workbench("bare/summary"));
        assertThat(browser.texts(".epp-notice")).isEmpty();
    }

    @Test
    void thePagesOfFiftyThousandTriplesAddUpWhileAdjacencyIsBuilt() throws Exception {
        int size = 50_008;
        create(
                "export",
                IntStream.range(0, size)
                        .mapToObj(i -> ":n" + i * 7919 % 9001 + " :p" + i % 7 + " " + i + " .")
                        .collect(Collectors.joining()));
        browser.open(server.workbench(
                "export/query?action=exec&limit_query=0&query=" + Server.encode("SELECT * { ?s ?p ?o }")));
        List<String> rows = new ArrayList<>(browser.texts(ROWS));
        while (browser.find("#nextX").isEnabled()) {
            server.select("export", "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o }");
            browser.follow("#nextX");
            rows.addAll(browser.texts(ROWS));
        }
        assertThat(rows.size()).isEqualTo(size);
        assertThat(new HashSet<>(rows).size()).isEqualTo(size);
        // The size of a page is remembered.
        browser.open(server.workbench("export/query?action=exec&limit_query=100&query=" + Server.encode("ASK {}")));
    }

    @Test
    void theSummarySaysWhichAxiomsAreIgnored() throws Exception {
        create("ontology", ":p <http://www.w3.org/2002/07/owl#inverseOf> :q .");
        browser.open(server.workbench("ontology/summary"));
        assertThat(browser.find(".epp-notice").getText()).contains("owl:inverseOf", "rules", "owl");
        browser.open(server.workbench("example/summary"));
        assertThat(browser.texts(".epp-notice")).isEmpty();
    }

    @Test
    void theSummaryShowsContradictionsWithTheirTermsAsText() throws Exception {
        String data =
                "PREFIX owl: <http://www.w3.org/2002/07/owl#> :name a owl:FunctionalProperty . :a :name 'Ann', '<b>Bob</b>' .";
        create("unchecked", data);
        browser.open(server.workbench("unchecked/summary"));
        browser.follow("#epp-check a");
        assertThat(browser.find("#epp-check").getText())
                .contains("OWL 2 RL finds 1 contradiction.", "dt-diff", "<b>Bob</b>");

        server.create("epp-memory", "checked", Map.of("rules", "owl-rl", "shaclRules", "true"));
        server.load(
                "checked", "PREFIX sh: <http://www.w3.org/ns/shacl#> :S sh:targetNode :a ; sh:rule [ a sh:JSRule ] .");
        browser.open(server.workbench("checked/summary"));
        assertThat(browser.find("#epp-check").getText()).isEqualTo("OWL 2 RL finds no contradiction.");
        assertThat(browser.find(".epp-notice").getText()).contains("S> is skipped");
    }

    private static void create(String id, String data) throws Exception {
        server.create("epp-memory", id, Map.of());
        server.load(id, data);
    }

    private static void run(String repository, String query) {
        String text = query.contains("PREFIX") ? query : PREFIX + query;
        browser.open(server.workbench(repository + "/query?action=exec&query=" + Server.encode(text)));
    }

    private static void type(String keys) {
        browser.find(".CodeMirror textarea").sendKeys(keys);
    }

    @SuppressWarnings("unchecked") // the script returns strings
    private static List<String> labels(String selector) {
        return (List<String>)
                browser.run("return " + GRAPH + ".elements(arguments[0]).map(part => part.data('label'))", selector);
    }

    /** Clicks with the mouse where a part of the picture is, and waits for the answer. */
    private static void click(String position, String answer) {
        browser.clickAt("#epp-canvas", (Map<?, ?>) browser.run("return " + GRAPH + "." + position));
        browser.await(() -> browser.find("#epp-detail").getText().contains(answer));
    }

    private static void screenshots(String name) throws IOException {
        for (int width : new int[] {800, 1366}) {
            browser.resize(width, 1000);
            assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            browser.screenshot(name + "-" + width);
        }
    }
}

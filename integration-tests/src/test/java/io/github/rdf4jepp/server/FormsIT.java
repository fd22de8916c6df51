package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.workbench.LinkEncoder;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** Workbench's forms and its pages that fail, in one browser. */
@ExtendWith(SharedServer.Resolver.class)
class FormsIT {
    private static final String REFUSAL = "#epp-refusal";
    private static final String SUBMIT = "#content input[type=submit]";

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

    @ParameterizedTest
    @CsvSource({"epp-memory, 'taken '", "epp-native, taken", "native, ' taken'"})
    void creatingARepositoryAgainChangesNothingAndSaysSo(String type, String id) throws Exception {
        if (server.get("taken/size").statusCode() == 404) {
            server.create("epp-lmdb", "taken", Map.of());
        }
        browser.open(server.workbench("NONE/create?type=" + type));
        browser.type("#id", id);
        browser.type("#title", "Second");
        browser.follow("#create");
        assertThat(browser.find(REFUSAL).getText()).contains("'taken' exists already", "Settings");
        assertThat(browser.find("#title").getDomProperty("value")).isEqualTo("Second");
        assertThat(server.get("taken/config").body()).contains("LmdbStore").doesNotContain("Second");

        browser.type("#id", "free-" + type);
        browser.follow("#create");
        assertThat(browser.find("#contentheader").getText()).contains("Second", "free-" + type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"epp-memory", "epp-native", "epp-lmdb", "epp-lucene"})
    void settingsApplyAtOnceAndKeepTheData(String type) throws Exception {
        String id = "set-" + type;
        server.create(type, id, Map.of("Persist", "false"));
        server.load(id, ":p <http://www.w3.org/2002/07/owl#inverseOf> :q . :a :p :b .");
        assertThat(server.select(id, "SELECT ?x { :b :q ?x }")).isEmpty();

        browser.open(server.workbench(id + "/summary"));
        browser.follow("a[href=settings]");
        browser.find("#rules").sendKeys("owl");
        browser.type("#title", "Renamed");
        browser.type("#cacheDisk", "much");
        browser.follow("#apply");
        assertThat(browser.find(REFUSAL).getText()).contains("cacheDisk", "much");
        browser.screenshot("settings");
        browser.type("#cacheDisk", "1g");
        browser.follow("#apply");

        assertThat(browser.find(".epp-notice").getText()).contains("apply now", "cacheDisk", "next start");
        assertThat(browser.find("#contentheader").getText()).contains("Renamed");
        assertThat(server.select(id, "SELECT ?x { :b :q ?x }")).containsExactly(List.of(":a"));
        server.update(id, "INSERT DATA { :c :p :b }");
        assertThat(server.select(id, "SELECT ?x { :b :q+ ?x }")).hasSize(2);
        assertThat(server.get(id + "/config").body()).contains("rules> \"owl\"", "cacheDisk> \"1g\"");
    }

    @Test
    void anEndpointsSettingsKeepItsPasswordOutOfThePageAndItsFormsSayWhyTheyFail() throws Exception {
        for (String id : List.of("one", "two")) {
            server.create("epp-memory", "behind-" + id, Map.of());
            server.load("behind-" + id, ":a :p :" + id + " .");
        }
        server.create(
                "epp-endpoint",
                "remote",
                Map.of("Endpoint URL", server.repository("behind-one"), "Username", "u", "Password", "hush"));
        assertThat(server.page("remote/settings", "").body()).doesNotContain("hush");
        browser.open(server.workbench("remote/settings"));
        browser.type("#Endpoint-URL", server.repository("behind-two"));
        browser.follow("#apply");
        assertThat(browser.find(".epp-notice").getText()).endsWith("apply now.");
        assertThat(server.select("remote", "SELECT ?o { :a :p ?o }")).containsExactly(List.of(":two"));
        assertThat(server.get("remote/config").body()).contains("hush");

        Map<String, Map<String, String>> forms = Map.of(
                "add", Map.of("#text", "<urn:a> <urn:b> 1 ." + Keys.TAB),
                "remove", Map.of("#subj", "<urn:a>"),
                "clear", Map.of(),
                "namespaces", Map.of("#prefix", "x", "#namespace", "urn:x:"));
        forms.forEach((page, fields) -> {
            browser.open(server.workbench("remote/" + page));
            fields.forEach(browser::type);
            browser.follow(SUBMIT);
            assertThat(browser.find(REFUSAL).getText())
                    .as(page)
                    .containsPattern("read-only|only reads")
                    .hasLineCount(1)
                    .doesNotContain("Exception");
        });
    }

    @Test
    void thePagesOfADeletedRepositorySaySoAndLeadOn() throws Exception {
        server.create("epp-memory", "gone", Map.of());
        browser.open(server.workbench("gone/summary"));
        Server.accepted(server.send("DELETE", "gone", "text/plain", ""));
        for (String page :
                List.of("summary", "types", "query?action=exec&query=ASK%7B%7D", "saved-queries", "settings", "add")) {
            browser.open(server.workbench("gone/" + page));
            assertThat(browser.find(REFUSAL).getText()).isEqualTo("There is no repository 'gone'.");
        }
        assertThat(server.page("gone/export", "").statusCode()).isEqualTo(404);
        browser.screenshot("deleted");
        browser.follow("a[href=repositories]");
        assertThat(browser.find("table.data").getText()).contains("example");
        browser.open(server.workbench("example/" + LinkEncoder.encode("<b>")));
        assertThat(browser.find(REFUSAL).getText()).isEqualTo("Workbench has no page '<b>'.");
    }

    @Test
    void removeReadsEscapesAndCounts() throws Exception {
        server.create("epp-memory", "shrinking", Map.of());
        server.load("shrinking", ":a :p 'a\\nb', 'say \"hi\"', 'c\\nd'@en, 'é'^^:t, 'kept' . :g { :b :p 'a\\nb' }");
        Server.accepted(server.send("PUT", "shrinking/namespaces/ex", "text/plain", Terms.EXAMPLE));
        Map.of(
                        "\"a\\nb\"",
                        "2 statements",
                        "\"say \\\"hi\\\"\"",
                        "1 statement",
                        "\"c\nd\"@en",
                        "1 statement",
                        "\"\\u00E9\"^^ex:t",
                        "1 statement")
                .forEach((object, count) ->
                        assertThat(remove(object, ".epp-notice")).isEqualTo("Removed " + count + "."));
        assertThat(remove("\"absent\"", ".epp-notice")).startsWith("Removed 0 statements.");
        assertThat(remove("\"C:\\dir\"", REFUSAL)).contains("backslash");
        assertThat(browser.find("#obj").getDomProperty("value")).isEqualTo("\"C:\\dir\"");
        assertThat(remove("kept", REFUSAL)).contains("is not a term");
        assertThat(server.select("shrinking", "SELECT ?o { ?s ?p ?o }")).containsExactly(List.of("\"kept\""));
    }

    @Test
    void aPrefixIsTakenAsItIsTypedInSparqlAndNoStoredOneBreaksAPage() throws Exception {
        server.create("epp-memory", "prefixed", Map.of());
        server.load("prefixed", ":a a :T .");
        setPrefix("ex:", "<" + Terms.EXAMPLE + ">");
        assertThat(server.get("prefixed/namespaces/ex").body()).isEqualTo(Terms.EXAMPLE);
        setPrefix("a b", Terms.EXAMPLE);
        assertThat(browser.find(REFUSAL).getText()).contains("'a b' cannot be a prefix");
        assertThat(browser.find("#namespace").getDomProperty("value")).isEqualTo(Terms.EXAMPLE);

        for (String prefix : List.of("old:", "a b", "1st", "xmlns", "xml", "q", "sparql", "\"<", "ü", "😀", "a:b")) {
            Server.accepted(server.send(
                    "PUT",
                    "prefixed/namespaces/" + LinkEncoder.encode(prefix),
                    "text/plain",
                    "urn:" + prefix.hashCode() + ":"));
        }
        Server.accepted(server.send("PUT", "prefixed/namespaces/ns", "text/plain", "http://www.w3.org/2000/xmlns/"));
        for (String page : List.of(
                "summary", "contexts", "types", "explore?resource=ex:a", "export", "query", "update", "namespaces")) {
            browser.open(server.workbench("prefixed/" + page));
            assertThat(browser.texts(REFUSAL)).as(page).isEmpty();
        }
        browser.type("#prefix", "old:");
        browser.follow("input[value=Delete]");
        assertThat(browser.find("table.data").getText()).contains("1st").doesNotContain("old:");
    }

    @Test
    void addKeepsWhatWasTypedAndGivesAFileABase() throws Exception {
        server.create("epp-memory", "growing", Map.of());
        browser.open(server.workbench("growing/add"));
        browser.type("#baseURI", "http://example.org/");
        browser.type("#context", "<urn:g>");
        browser.find("option[value='application/trig']").click();
        String text = "\n<a> <p> \"Zürich </textarea>\" ;\n  <q> ";
        browser.type("#text", text + Keys.TAB);
        browser.follow(SUBMIT);
        assertThat(browser.find(REFUSAL).getText()).hasLineCount(1).containsIgnoringCase("end of file");
        assertThat(Stream.of("#text", "#baseURI", "#context", "#Content-Type")
                        .map(field -> browser.find(field).getDomProperty("value")))
                .containsExactly(text, "http://example.org/", "<urn:g>", "application/trig");
        browser.screenshot("add-refused");
        assertThat(server.get("growing/size").body()).isEqualTo("0");
        browser.find("#text").sendKeys("1 .");
        browser.follow(SUBMIT);
        assertThat(server.select("growing", "SELECT ?o { GRAPH <urn:g> { :a :p ?o } }"))
                .containsExactly(List.of("\"Zürich </textarea>\""));

        browser.open(server.workbench("growing/add"));
        browser.type("#text", "<#me> <urn:is> 1 ." + Keys.TAB);
        browser.follow(SUBMIT);
        assertThat(browser.find(REFUSAL).getText()).contains("no base");

        Path file = Files.writeString(folder.resolve("my card.ttl"), "<#me> <urn:is> 1 .");
        for (String base : List.of("", "http://example.org/card")) {
            browser.open(server.workbench("growing/add"));
            browser.type("#baseURI", base);
            browser.find("#file").sendKeys(file.toString());
            browser.follow(SUBMIT);
        }
        assertThat(server.select("growing", "SELECT (STR(?s) AS ?t) { ?s <urn:is> 1 } ORDER BY ?s"))
                .containsExactly(List.of("\"file:///my%20card.ttl#me\""), List.of("\"http://example.org/card#me\""));
    }

    @Test
    void aFolderInPlaceOfAServerHasTheSamePages() throws Exception {
        try {
            browser.open(server.workbench("NONE/server?workbench-server="
                    + Files.createDirectory(folder.resolve("local")).toUri()));
            browser.open(server.workbench("NONE/create?type=epp-memory"));
            browser.follow("#create");
            browser.follow("a[href=update]");
            browser.write(Terms.PREFIXES + "INSERT DATA { :a a :T . :T rdfs:subClassOf :U }");
            browser.follow(SUBMIT);
            browser.follow("a[href=types]");
            assertThat(browser.texts("table.data tbody tr")).hasSize(2);
            browser.follow("a[href=settings]");
            browser.find("#reasoning").sendKeys("false");
            browser.follow("#apply");
            browser.follow("a[href=query]");
            browser.write("SELECT ?t { ?s a ?t }");
            browser.follow("#exec");
            assertThat(browser.texts("table.data tbody tr")).hasSize(1);
            assertThat(server.get("epp-memory/size").statusCode()).isEqualTo(404);
        } finally {
            browser.open(server.workbench("NONE/server?workbench-server=" + server.origin() + "/rdf4j-server"));
        }
    }

    private static String remove(String object, String answer) {
        browser.open(server.workbench("shrinking/remove"));
        browser.type("#obj", object);
        browser.follow(SUBMIT);
        return browser.find(answer).getText();
    }

    private static void setPrefix(String prefix, String namespace) {
        browser.open(server.workbench("prefixed/namespaces"));
        browser.type("#prefix", prefix);
        browser.type("#namespace", namespace);
        browser.follow("input[value=Update]");
    }
}

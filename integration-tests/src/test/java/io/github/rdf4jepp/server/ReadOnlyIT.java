package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rdf4jepp.testing.Terms;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code epp serve --read-only}, on a folder that has repositories already. */
class ReadOnlyIT {
    private static final String TRIPLE = "<urn:x> <urn:y> <urn:z> .";

    private static Server server;
    private static OtherSite site;
    private static Path home;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        site = new OtherSite();
        home = folder.resolve("home");
        configure("plain", Server.plainNativeStore("plain", false));
        configure(
                "web",
                Server.fromTemplate(
                        "epp-memory",
                        "web",
                        Map.of(
                                "web",
                                "true",
                                "webAllow",
                                URI.create(site.origin()).getAuthority())));
        configure("loading", """
                PREFIX rep: <http://www.openrdf.org/config/repository#>
                [] a rep:Repository ; rep:repositoryID "loading" ; rep:repositoryImpl [
                  rep:repositoryType "openrdf:DatasetRepository" ;
                  rep:delegate [ rep:repositoryType "openrdf:SailRepository" ;
                    <http://www.openrdf.org/config/repository/sail#sailImpl> [
                      <http://www.openrdf.org/config/sail#sailType> "openrdf:MemoryStore" ] ] ] .
                """);
        Path data = Files.writeString(
                folder.resolve("data.ttl"), Terms.PREFIXES + ":a :p :b . :b :p :c ; :service 'Zürich' .");
        server = Server.serve(home, "--read-only", "--log-slow", "0.5", "--cors", "*", "--data", data.toString());
    }

    @AfterEach
    void nothingWasChangedOrFetched() throws Exception {
        assertThat(server.get("data/size").body()).isEqualTo("3");
        assertThat(site.requests()).isEmpty();
    }

    @AfterAll
    static void stop() throws Exception {
        site.close();
        server.close();
    }

    @Test
    void theGraphCanBeReadByEveryRouteAndFromEverySite() throws Exception {
        String query =
                "SELECT ?service { :a :p{1,2}/:service ?service FILTER (?service != 'SERVICE <x> {}') } # SERVICE";
        String form = "query=" + Server.encode(Terms.PREFIXES + query);
        assertThat(server.select("data", query)).isEqualTo(rows("\"Zürich\""));
        assertThat(Server.rows(server.get("data?" + form))).hasSize(1);
        assertThat(Server.rows(server.send("POST", "data", Server.FORM, form))).hasSize(1);
        for (String path :
                List.of("statements", "contexts", "namespaces", "namespaces/rdfs", "rdf-graphs/service?default")) {
            Server.accepted(server.get("data/" + path));
        }
        for (String page :
                List.of("summary", "namespaces", "contexts", "types", "explore", "saved-queries", "export")) {
            assertThat(server.page("data/" + page, "").body()).as(page).contains("id=\"navigation\"");
        }
        String accented = Server.encode("SELECT ?s { ?s ?p 'Zürich' }");
        assertThat(RawAnswer.of(
                                server,
                                "POST /rdf4j-workbench/repositories/data/query",
                                ("action=exec&ref=text&query=" + accented).getBytes(UTF_8),
                                "Content-Type: " + Server.FORM)
                        .body())
                .contains("http://example.org/b");
        assertThat(RawAnswer.of(server, "GET /rdf4j-server/repositories/data/size", "Origin: " + site.origin())
                        .head())
                .contains(" 200", "Access-Control-Allow-Origin: *");
        assertThat(server.query("data", "SELECT ?service {").statusCode()).isEqualTo(400);
        assertThat(server.process().output()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({
        "POST, data/statements",
        "PUT, data/statements",
        "DELETE, data/statements",
        "POST, data/rdf-graphs/g",
        "PUT, data/rdf-graphs/service?default",
        "POST, data/rdf-graphs/..",
        "POST, data/rdf-graphs/%2e%2e",
        "POST, data;x/statements",
        "POST, data/transactions",
        "PUT, data/namespaces/x",
        "DELETE, data/namespaces",
        "PUT, fresh",
        "DELETE, data",
        "POST, data/config",
        "GET, data/config",
        "HEAD, data/config",
        "GET, data/%63onfig",
        "GET, data//config;x",
        "GET, SYSTEM/statements",
        "GET, %53YSTEM?query=ASK%7B%7D",
        "GET, SYSTEM;x/statements",
        "GET, ../system/logging/overview.view",
        "GET, /rdf4j-server/system/logging/overview.view",
        "GET, /rdf4j-server/system/info/debug.view"
    })
    void theServerRefusesChangesAndConfigurations(String method, String path) throws Exception {
        String target = path.startsWith("/") ? path : "/rdf4j-server/repositories/" + path;
        RawAnswer answer = RawAnswer.of(
                server,
                method + " " + target,
                TRIPLE.getBytes(UTF_8),
                "Content-Type: text/turtle",
                "Epp-Loading-Key: ");
        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.body()).contains(method.equals("HEAD") ? "" : "--read-only");
    }

    @Test
    void noUpdateRuns() throws Exception {
        for (String update : List.of("INSERT DATA { " + TRIPLE + " }", "LOAD <" + site.origin() + "/graph.ttl>")) {
            for (String path : List.of("data", "data/statements")) {
                assertRefused(server.send("POST", path, "application/sparql-update", update));
                assertRefused(server.send("POST", path, Server.FORM, "update=" + Server.encode(update)));
            }
            assertThat(server.query("data", update).statusCode()).isEqualTo(400);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { SERVICE <%s> { ?s ?p ?o } }",
                "SELECT * { sErViCe silent<%s>{ ?s ?p ?o } }",
                "SELECT * { SE\\u0052\\U00000056ICE <%s> { ?s ?p ?o } }",
                "SELECT * { VALUES ?x { <%s> } SERVICE ?x { ?s ?p ?o } }",
                "ASK { FILTER NOT EXISTS { { SELECT * { SERVICE <%s> { ?s :p+ ?o } } } } }",
                "SELECT (SUM(IF(EXISTS { SERVICE <%s> { ?s ?p ?o } }, 1, 0)) AS ?n) { VALUES ?x { 1 } }",
                "SELECT * { VALUES ?x { 1 2 } } ORDER BY (EXISTS { SERVICE <%s> { ?s ?p ?o } })",
                "DESCRIBE ?s { :a :p* ?x OPTIONAL { SERVICE <%s> { ?s ?p ?o } } }",
                "SELECT * { :a (:p && T(EXISTS { SERVICE <%s> { ?s ?p ?o } }))+ ?y }",
                "SELECT * { :a next::[?x : { SERVICE <%s> { ?x ?p ?o } }] ?y }",
                "SELECT * { SERVICE <urn:rdf4j-epp:web> { <%s> :p ?o } }"
            })
    void serviceIsRefusedHoweverItIsWritten(String query) throws Exception {
        for (String id : List.of("data", "plain", "web")) {
            assertRefused(server.query(id, query.formatted(site.origin())));
        }
    }

    @Test
    void aRepositoryThatWouldLoadWhatAQueryNamesIsNotQueried() throws Exception {
        assertRefused(server.query("loading", "SELECT * FROM <" + site.origin() + "/graph.ttl> { ?s ?p ?o }"));
    }

    @ParameterizedTest
    @CsvSource({
        "data/update, update=CLEAR+ALL",
        "data/add, url=SITE/graph.ttl&Content-Type=text/turtle",
        "data/remove, subj=%3Chttp://example.org/a%3E",
        "data/clear, context=",
        "data/namespaces, prefix=x&namespace=urn:x",
        "data/saved-queries, delete=urn:x",
        "data/query, action=save&query-name=mine&query=ASK%7B%7D",
        "data/query?action=exec, action=save",
        "data/query;action=save, action=exec",
        "data/query, query-name=mine",
        "NONE/create, type=epp-memory",
        "NONE/delete, id=data",
        "NONE/server?workbench-server=SITE, ''",
        "NONE/information, ''",
        "SYSTEM/export, ''"
    })
    void workbenchRefusesItsForms(String page, String form) throws Exception {
        assertRefused(server.page(page.replace("SITE", site.origin()), form.replace("SITE", site.origin())));
    }

    @Test
    void workbenchOpensNoOtherServerOrFolder(@TempDir Path folder) throws Exception {
        for (String header : List.of(
                "Cookie: workbench-server=" + site.origin(),
                "Cookie: workbench-server=" + folder.toUri(),
                "Host: " + URI.create(site.origin()).getAuthority())) {
            assertThat(RawAnswer.of(server, "GET /rdf4j-workbench/repositories/NONE/repositories", header)
                            .body())
                    .contains(server.repository("data"));
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aProofIsAnsweredButHidesNoOtherService() throws Exception {
        assertThat(server.select("example", "SELECT ?rule { SERVICE <urn:rdf4j-epp:why> { :Harbour :link :Island } }"))
                .hasSize(3);
        String nested = "ASK { SERVICE <urn:rdf4j-epp:why> { SERVICE <" + site.origin() + "> { ?s ?p ?o } } }";
        assertThat(server.query("example", nested).statusCode()).isEqualTo(403);
    }

    @Test
    void workbenchOffersOnlyWhatWorks(@TempDir Path downloads) {
        Browser.assumePresent();
        try (Browser browser = new Browser(downloads, true)) {
            browser.open(server.workbench("data/query"));
            assertThat(browser.find("body").getText())
                    .contains("Explore", "Export")
                    .doesNotContain("Modify", "New repository", "privately", "Information");
            for (String page : List.of("namespaces", "saved-queries", "summary", "query")) {
                browser.open(server.workbench("data/" + page));
                assertThat(browser.find("#epp-access").getText()).contains("read-only");
                assertThat(browser.texts("form[action=namespaces], form[action=saved-queries]"))
                        .isEmpty();
            }
            browser.open(server.workbench("example/query"));
            browser.runAndCancel(ProtocolIT.ENDLESS);
            // Such a server lists no queries, but its log has each that has ended.
            browser.await(() -> log().contains("\"outcome\":\"stopped\""));
            browser.run(
                    "document.querySelector('.CodeMirror').CodeMirror.setValue(arguments[0])",
                    "SELECT * { SERVICE <" + site.origin() + "> { ?s ?p ?o } }");
            browser.follow("#exec");
            assertThat(browser.find("body").getText()).contains("--read-only, which refuses SERVICE");
        }
    }

    @Test
    void aConfigurationThatWasThereBeforeIsNowForItsOwnerOnly() throws Exception {
        assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
        assertThat(SecretsIT.permissions(home.resolve("server/repositories/web/config.ttl")))
                .isEqualTo("rw-------");
    }

    private static String log() {
        return contentOf(home.resolve("server/logs/main.log").toFile());
    }

    private static void assertRefused(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(403);
        assertThat(response.body()).contains("--read-only");
    }

    private static void configure(String id, String config) throws Exception {
        Files.writeString(
                Files.createDirectories(home.resolve("server/repositories/" + id))
                        .resolve("config.ttl"),
                config);
    }
}

package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pages of other sites can do with {@code epp serve}. */
@ExtendWith(SharedServer.Resolver.class)
class CrossSiteIT {
    private static final String ID = "visited";
    private static final String PATH = "/rdf4j-server/repositories/" + ID;
    private static final String INSERT = "INSERT DATA { <urn:a> <urn:p> 'planted' }";
    private static final String QUERY = "?query=" + Server.encode("SELECT ?o { ?s ?p ?o }");

    private static Server server;
    private static OtherSite site;
    private static Browser browser;

    @BeforeAll
    static void createRepository(SharedServer shared) throws Exception {
        server = shared.server();
        site = shared.site();
        server.create("epp-memory", ID, Map.of("Persist", "false"));
    }

    @BeforeEach
    void restoreData() throws Exception {
        server.load(ID, ":a :p 'private' .");
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    /** Under a name other than localhost, Chromium sends no {@code Sec-Fetch-Site}. */
    @ParameterizedTest
    @CsvSource({"127.0.0.1, 127.0.0.1", "stranger.test, 127.0.0.1", "stranger.test, " + SharedServer.PUBLIC_NAME})
    void aPageOfAnotherOriginCanNeitherWriteNorRead(String pageName, String serverName) throws Exception {
        String repository = server.repository(ID).replace("127.0.0.1", serverName);
        visit(site.origin(pageName));

        assertThat(browser.run("""
                return new Promise(done => {
                  window.steal = rows => done(JSON.stringify(rows));
                  document.body.append(Object.assign(document.createElement('script'), {
                    src: arguments[0], referrerPolicy: 'no-referrer', onerror: () => done('refused')}));
                })""", repository + QUERY + "&Accept=application/sparql-results%2Bjson&callback=steal"))
                .isEqualTo("refused");
        assertThat(browser.run(
                        "return fetch(arguments[0]).then(answer => answer.text(), () => 'refused')",
                        repository + QUERY))
                .isEqualTo("refused");

        browser.leave(() -> browser.run("""
                document.body.innerHTML = '<form method=post><input name=update></form>';
                document.forms[0].action = arguments[0];
                document.forms[0].update.value = arguments[1];
                document.forms[0].submit()""", repository + "/statements", INSERT));
        assertThat(browser.texts("body").get(0)).contains("--cors " + site.origin(pageName));
        assertThat(CharsetIT.stored(server, ID)).isEqualTo("private");
    }

    @Test
    void aSiteThatCorsNamesWritesAndReads() {
        visit(site.origin(SharedServer.FRIEND));
        assertThat(browser.run("""
                const [repository, update, query] = arguments;
                return fetch(repository + '/statements',
                    {method: 'POST', headers: {'Content-Type': 'application/sparql-update'}, body: update})
                  .then(() => fetch(repository + query, {headers: {Accept: 'text/csv'}}))
                  .then(answer => answer.text())""", server.repository(ID), INSERT, QUERY).toString())
                .contains("private", "planted");
    }

    @Test
    void aNameThatAStrangerPointsAtLoopbackGetsNoConfiguration() {
        visit(server.repository(ID + "/config").replace("127.0.0.1", "stranger.test"));
        assertThat(browser.texts("body").get(0)).contains("--allow-host stranger.test");
    }

    @Test
    void aLinkOpensWorkbenchAndItsQueryWaitsInTheEditor() {
        followLink(server.origin());
        assertThat(browser.texts("table.data").get(0)).contains(ID);

        String query = "SELECT * { ?s ?p ?o SERVICE <" + site.origin() + "/collect> { ?s ?p ?o } }";
        followLink(server.workbench(ID + "/query?action=exec&query=" + Server.encode(query)));
        assertThat(browser.run("return document.querySelector('.CodeMirror').CodeMirror.getValue()"))
                .isEqualTo(query);
        assertThat(site.requests()).doesNotContain("/collect");
    }

    @Test
    void aLinkCanNeitherQueryTheServerNorGiveWorkbenchAnotherOne() {
        for (String address : new String[] {
            server.repository(ID) + QUERY, server.workbench("NONE/server?workbench-server=" + site.origin() + "/server")
        }) {
            visit(site.origin("stranger.test"));
            browser.leave(() -> browser.run("location = arguments[0]", address));
            assertThat(browser.texts("body").get(0)).contains("--cors");
        }
        assertThat(site.requests()).noneMatch(path -> path.startsWith("/server"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stranger.test", "127.0.0.1.stranger.test", "localhost.stranger.test", "notlocalhost", "0.0.0.0"
            })
    void aForeignHostNameIsRefusedOnEveryPath(String name) throws Exception {
        for (String path : new String[] {PATH + "/config", "/rdf4j-workbench/styles/basic/all.css", "/"}) {
            RawAnswer answer = RawAnswer.of(server, "GET " + path, "Host: " + name + ":8080");
            assertThat(answer.status()).isEqualTo(403);
            assertThat(answer.body()).contains("--allow-host " + name);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "204, Host: LOCALHOST:9, User-Agent: curl",
        "204, Host: [::1]:9, Referer: http://stranger.test/",
        "204, Host: graph.test, Origin: https://graph.test:8443",
        "204, Host: localhost:9, Origin: http://localhost:9",
        "204, Host: localhost:9, Sec-Fetch-Mode: cors",
        "403, Host: localhost:9, Origin: http://localhost:10",
        "403, Host: localhost:9, Origin: null",
        "403, Host: localhost:9, Origin: http://friend.test",
        "403, Host: localhost:9, Sec-Fetch-Site: same-site"
    })
    void programsAndProxiesMayWriteAndOtherOriginsMayNot(int status, String host, String header) throws Exception {
        RawAnswer answer = RawAnswer.of(
                server,
                "POST " + PATH + "/statements",
                INSERT.getBytes(UTF_8),
                "Content-Type: application/sparql-update",
                host,
                header);
        assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    }

    @Test
    void aCacheIsToldThatTheAnswerDependsOnTheOrigin() throws Exception {
        assertThat(RawAnswer.of(server, "GET " + PATH + QUERY).head()).containsPattern("(?i)Vary:.*Origin");
    }

    private static void followLink(String address) {
        visit(site.origin("stranger.test"));
        browser.run(
                "document.body.innerHTML = '<a>link</a>'; document.querySelector('a').href = arguments[0]", address);
        browser.follow("a");
    }

    private static void visit(String address) {
        Browser.assumePresent();
        if (browser == null) {
            browser = new Browser(Path.of("target").toAbsolutePath(), true);
        }
        browser.openAny(address);
    }
}

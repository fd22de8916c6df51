package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.rdf4jepp.internal.hosting.Role;
import io.github.rdf4jepp.internal.workbench.LinkEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the users of one server can do beyond what a route shows. {@link RoutesIT} has the routes. */
class LoginsIT {
    private static final ExecutorService CLIENTS = Executors.newCachedThreadPool();

    private static Server server;
    private static Server admin;
    private static Server reader;
    private static Server writer;
    private static Path home;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        home = folder;
        Team.add(folder, "admin", Role.ADMIN);
        Team.add(folder, "zoë", Role.READ, "example");
        Team.add(folder, "will", Role.WRITE);
        server = Server.serve(folder, "--cors", "*", "--cors", "http://friend.test");
        admin = server.as("admin");
        reader = server.as("zoë");
        writer = server.as("will");
        admin.create("epp-memory", "private", Map.of());
    }

    @AfterAll
    static void stop() throws Exception {
        CLIENTS.shutdownNow();
        server.close();
    }

    @Test
    void aRunningServerFollowsTheCommandLine() throws Exception {
        assertThat(server.get("example/size")
                        .headers()
                        .firstValue("WWW-Authenticate")
                        .orElseThrow())
                .startsWith("Basic realm=");
        JavaProcess add = JavaProcess.epp("user", "add", "--dir", home.toString(), "new", "--role", "read");
        add.type("first\r\n");
        assertThat(add.awaitExit()).as(add.output()).isZero();
        assertThat(server.as("new", "first").get("example/size").statusCode()).isEqualTo(200);
        assertThat(server.as("new", "First").get("example/size").statusCode()).isEqualTo(401);

        Team.add(home, "new", Role.READ);
        assertThat(server.as("new", "first").get("example/size").statusCode())
                .as("the old password")
                .isEqualTo(401);
        assertThat(JavaProcess.epp("user", "remove", "--dir", home.toString(), "new")
                        .awaitExit())
                .isZero();
        assertThat(server.as("new").get("example/size").statusCode()).isEqualTo(401);
        for (String header : List.of("Basic", "Basic !", "Basic YWRtaW4=", "Bearer x")) {
            assertThat(RawAnswer.of(server, "GET /rdf4j-server/protocol", "Authorization: " + header)
                            .status())
                    .isEqualTo(401);
        }
    }

    @Test
    void aDamagedFileOfUsersLetsNobodyIn() throws Exception {
        Path file = home.resolve("users.tsv");
        byte[] whole = Files.readAllBytes(file);
        try {
            Files.writeString(file, "admin");
            assertThat(server.get("example/size").statusCode()).isEqualTo(503);
        } finally {
            Files.write(file, whole);
        }
    }

    @Test
    void aReaderSeesAndStopsOnlyTheirOwnQueries() throws Exception {
        Future<HttpResponse<String>> others = CLIENTS.submit(() -> writer.query("example", ProtocolIT.ENDLESS));
        JsonNode foreign = new Watch(admin).awaitOne();
        assertThat(foreign.get("user").asText()).isEqualTo("will");
        Watch own = new Watch(reader);
        assertThat(own.queries()).isEmpty();
        assertThat(own.stop(foreign).statusCode()).isEqualTo(403);

        Future<HttpResponse<String>> page = CLIENTS.submit(
                () -> reader.page("example/query?action=exec&query=" + Server.encode(ProtocolIT.ENDLESS), ""));
        JsonNode throughWorkbench = own.awaitOne();
        assertThat(throughWorkbench.get("user").asText()).isEqualTo("zoë");
        Server.accepted(own.stop(throughWorkbench));
        assertThat(page.get().body()).contains("stopped on request");
        Server.accepted(new Watch(admin).stop(foreign));
        assertThat(others.get().statusCode()).isEqualTo(503);
    }

    @Test
    void aReaderReachesNothingThroughServiceByEitherApplication() throws Exception {
        try (OtherSite site = new OtherSite()) {
            String query = "ASK { SERVICE SILENT <" + site.origin() + "> { ?s ?p ?o } }";
            assertThat(reader.query("example", query).statusCode()).isEqualTo(403);
            assertThat(reader.page("example/query", "action=exec&ref=text&query=" + Server.encode(query))
                            .body())
                    .contains("zoë has no role that allows SERVICE");
            reader.page("example/query", "action=exec&ref=text&Accept=text/csv&query=" + Server.encode(query));
            assertThat(site.requests()).isEmpty();
            assertThat(reader.select("example", "SELECT * { SERVICE <urn:rdf4j-epp:why> { :Harbour :link :Island } }"))
                    .isNotEmpty();

            writer.query("example", query);
            assertThat(site.requests()).isNotEmpty();
        }
    }

    @Test
    void onlyAnAdminHasTheServerReadItsFiles() throws Exception {
        String file =
                home.resolve("server/repositories/example/config.ttl").toUri().toString();
        for (String load : List.of("LOAD <%s>", "BASE <%s> L\\u004FAD SILENT <>", "CLEAR ALL ; load <jar:%s!/a.ttl>")) {
            assertThat(writer.send("POST", "private/statements", "application/sparql-update", load.formatted(file))
                            .statusCode())
                    .as(load)
                    .isEqualTo(403);
        }
        assertThat(writer.page("private/add", "url=" + Server.encode(file)).statusCode())
                .isEqualTo(403);
        assertThat(admin.get("private/size").body()).isEqualTo("0");
        admin.update("private", "LOAD <" + file + ">");
        assertThat(admin.get("private/size").body()).isNotEqualTo("0");
    }

    @Test
    void aUserSeesOnlyTheirRepositoriesAndTransactions() throws Exception {
        HttpResponse<String> list = reader.request(
                "GET",
                server.origin() + "/rdf4j-server/repositories",
                "text/plain",
                "",
                "application/sparql-results+json");
        assertThat(list.body()).contains(server.repository("example")).doesNotContain("private");
        assertThat(reader.page("NONE/repositories", "").body())
                .contains("example")
                .doesNotContain("private");
        assertThat(admin.page("NONE/repositories", "").body()).contains("private");

        String transaction = admin.begin("example");
        assertThat(writer.request("PUT", transaction + "?action=COMMIT", Server.FORM, "", "*/*")
                        .statusCode())
                .isEqualTo(403);
        Server.accepted(admin.request("DELETE", transaction, Server.FORM, "", "*/*"));
    }

    @Test
    void onlyASiteThatIsNamedMayUseAVisitorsLogin() throws Exception {
        String size = "GET /rdf4j-server/repositories/example/size";
        String login = "Authorization: " + admin.authorization();
        assertThat(RawAnswer.of(server, size, login, "Origin: http://friend.test")
                        .head())
                .contains(" 200", "Access-Control-Allow-Origin: http://friend.test");
        assertThat(RawAnswer.of(server, size, login, "Origin: http://stranger.test")
                        .status())
                .isEqualTo(403);
        assertThat(RawAnswer.of(server, size, login, "Sec-Fetch-Site: cross-site")
                        .status())
                .isEqualTo(403);
        assertThat(RawAnswer.of(server, size, "Origin: http://stranger.test").head())
                .contains(" 401", "Access-Control-Allow-Origin: *");
    }

    @Test
    void workbenchSendsALoginToNoOtherServer() throws Exception {
        try (OtherSite site = new OtherSite()) {
            RawAnswer page = RawAnswer.of(
                    server,
                    "GET /rdf4j-workbench/repositories/example/summary",
                    "Authorization: " + admin.authorization(),
                    "Cookie: workbench-server=" + site.origin());
            assertThat(page.head()).contains(" 200", "no-store");
            assertThat(site.requests()).isEmpty();
        }
    }

    @Test
    void aReaderLogsInToWorkbenchAndKeepsAPrivateQuery(@TempDir Path downloads) throws Exception {
        Browser.assumePresent();
        try (Browser browser = new Browser(downloads, true)) {
            String login = Server.encode("zoë") + ":" + LinkEncoder.encode(Team.PASSWORD);
            browser.openAny(server.origin().replace("//", "//" + login + "@") + "/rdf4j-workbench/login");
            browser.open(server.workbench("example/query"));
            assertThat(browser.find("#epp-user").getText()).isEqualTo("zoë");
            assertThat(browser.find("#epp-access").getText()).contains("read-only for you");
            assertThat(browser.texts("#navigation a"))
                    .contains("Running Queries")
                    .doesNotContain("Add", "Settings", "New repository", "Information", "RDF4J Server");

            browser.write("ASK { <urn:mine> ?p ?o }");
            browser.find("#save-private").click();
            browser.save("mine");
            browser.follow("a[href=saved-queries]");
            assertThat(browser.find(".epp-saved").getText()).contains("By zoë. Private.");
            browser.screenshot("reader");
            String id = browser.find("input[name=saved]").getDomAttribute("value");

            for (String page : List.of(
                    "saved-queries?server-user=zo%C3%AB",
                    "query?action=edit&saved=" + id, "query?action=get&ref=id&query=mine&owner=zo%C3%AB")) {
                assertThat(writer.page("example/" + page, "").body()).doesNotContain("urn:mine");
            }
            assertThat(writer.page("example/saved-queries", "delete=" + id).statusCode())
                    .isEqualTo(404);
            browser.follow("input[value='Delete...']");
            assertThat(browser.texts(".epp-saved")).isEmpty();
        }
    }
}

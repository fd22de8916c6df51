package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code epp install} on the stock WARs, in a Tomcat. */
class InstallIT {
    private static final String EXTENDED = "SELECT ?y { :a :r{2} & :p/:p ?y }";

    @TempDir
    Path base;

    Path serverWar() throws Exception {
        return Hosts.stockWar("server");
    }

    String serverVersion() {
        return Hosts.STOCK_VERSION;
    }

    @Test
    void aNativeStoreMadeWithoutThePluginOpensUnderItAndWithoutItAgain() throws Exception {
        Tomcat tomcat = new Tomcat(base);
        Path serverWar = serverWar();
        Path webapps = tomcat.deploy(serverWar);
        String plain = Server.plainNativeStore("store", false);
        List<String> statements;
        try (Server stock = tomcat.startWithoutScanning()) {
            stock.create("store", plain);
            stock.load("store", ":a :p :b . :p rdfs:subPropertyOf :r ; rdfs:label 'é'@fr . :g { :b :p :c, [] }");
            statements = statementsIn(stock, "?infer=false");
            assertThat(statements).hasSize(5);
            assertThat(stock.query("store", EXTENDED).statusCode()).isEqualTo(400);
        }

        assertThat(Hosts.install(webapps))
                .contains("RDF4J Server " + serverVersion(), "RDF4J Workbench " + Hosts.STOCK_VERSION)
                .doesNotContain("Left out", "not tested");
        assertThat(Hosts.install(webapps)).contains("already up to date").doesNotContain("Restart");
        Files.writeString(
                base.resolve("data/server/repositories/store/config.ttl"),
                Server.fromTemplate("epp-native", "store", Map.of()));
        try (Server extended = tomcat.start()) {
            assertThat(extended.select("store", EXTENDED)).hasSize(2).containsAll(rows(":c"));
            assertThat(statementsIn(extended, "?infer=false")).isEqualTo(statements);
            assertThat(statementsIn(extended, "?infer=true")).hasSize(8);
            assertThat(extended.query("store?timeout=1", ProtocolIT.ENDLESS).statusCode())
                    .isEqualTo(503);
            assertThat(extended.page("NONE/create", "").body())
                    .startsWith("<!DOCTYPE html>")
                    .contains("epp-lmdb");
            assertThat(extended.page("NONE/create", "type=epp-lmdb").statusCode())
                    .isEqualTo(302);
            assertThat(extended.get("epp-lmdb/size").body()).isEqualTo("0");
            assertOnlyOurRepositoriesReadUtf8(extended);
            assertSecretsStay(extended);
            Server.accepted(extended.send("POST", "store/config", "text/turtle", plain));
        }

        Hosts.install(webapps, "--uninstall");
        assertThat(Files.mismatch(webapps.resolve("rdf4j-server.war"), serverWar))
                .isEqualTo(-1);
        assertThat(Files.mismatch(webapps.resolve("rdf4j-workbench.war"), Hosts.stockWar("workbench")))
                .isEqualTo(-1);
        try (Server stock = tomcat.startWithoutScanning()) {
            assertThat(statementsIn(stock, "?infer=true")).isEqualTo(statements);
            assertThat(stock.query("store", EXTENDED).statusCode()).isEqualTo(400);
        }
    }

    private static void assertOnlyOurRepositoriesReadUtf8(Server server) throws Exception {
        server.create("other", Server.plainNativeStore("other", false));
        byte[] form = ("update=" + Server.encode("INSERT DATA { <urn:a> <urn:p> 'Zürich' }")).getBytes(UTF_8);
        for (String id : List.of("epp-lmdb", "other")) {
            RawAnswer.of(
                    server,
                    "POST /rdf4j-server/repositories/" + id + "/statements",
                    form,
                    "Content-Type: " + Server.FORM);
        }
        assertThat(CharsetIT.stored(server, "epp-lmdb")).isEqualTo("Zürich");
        assertThat(CharsetIT.stored(server, "other")).isEqualTo("ZÃ¼rich");
    }

    private void assertSecretsStay(Server server) throws Exception {
        try (OtherSite site = new OtherSite()) {
            // Workbench writes this parameter into the prolog of the XML that becomes the page.
            for (String quote : List.of("'", "\"")) {
                String type = "memory.xsl" + quote + "?><!DOCTYPE x SYSTEM '" + site.origin() + "/dtd'><?x ";
                server.page("NONE/create?type=" + Server.encode(type), "");
            }
            assertThat(site.requests()).isEmpty();

            server.create("epp-endpoint", "remote", Map.of("Endpoint URL", site.origin(), "Token", "secret"));
        }
        if (base.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(SecretsIT.permissions(base.resolve("data/server/repositories/remote/config.ttl")))
                    .isEqualTo("rw-------");
        }
    }

    private static List<String> statementsIn(Server server, String parameters) throws Exception {
        return server.get("store/statements" + parameters)
                .body()
                .lines()
                .sorted()
                .toList();
    }
}

package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code epp install} on the stock WARs, in a Tomcat that is set up as its own distribution is. */
class InstallIT {
    private static final String VERSION = System.getProperty("rdf4j.server.version");
    private static final List<String> APPLICATIONS = List.of("server", "workbench");
    private static final List<String> TOMCAT_CLASSES = List.of(
            "org.apache.catalina.startup.Bootstrap",
            "org.apache.jasper.servlet.JasperInitializer",
            "org.apache.el.ExpressionFactoryImpl",
            "javax.annotation.sql.DataSourceDefinition");
    private static final String EXTENDED = "SELECT ?y { :a :r{2} & :p/:p ?y }";

    /** Saves time where the plugin is not there to be found. */
    private static final String SKIP_ALL_JARS = "*.jar";

    @TempDir
    Path base;

    @Test
    void aNativeStoreMadeWithoutThePluginOpensUnderItAndWithoutItAgain() throws Exception {
        Path webapps = Files.createDirectories(base.resolve("webapps"));
        for (String application : APPLICATIONS) {
            Files.copy(stockWar(application), webapps.resolve("rdf4j-" + application + ".war"));
        }
        String plain = Server.plainNativeStore("store", false);
        List<String> statements;
        try (Server stock = startTomcat(SKIP_ALL_JARS)) {
            stock.create("store", plain);
            stock.load("store", ":a :p :b . :p rdfs:subPropertyOf :r ; rdfs:label 'é'@fr . :g { :b :p :c, [] }");
            statements = statementsIn(stock, "?infer=false");
            assertThat(statements).hasSize(5);
            assertThat(stock.query("store", EXTENDED).statusCode()).isEqualTo(400);
        }

        assertThat(install(webapps.toString())).contains("RDF4J Server " + VERSION, "RDF4J Workbench " + VERSION);
        assertThat(install(webapps.toString())).contains("already up to date").doesNotContain("Restart");
        Files.writeString(
                base.resolve("data/server/repositories/store/config.ttl"),
                Server.fromTemplate("epp-native", "store", Map.of()));
        try (Server extended = startTomcat("")) {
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

        install("--uninstall", webapps.toString());
        for (String application : APPLICATIONS) {
            assertThat(Files.mismatch(webapps.resolve("rdf4j-" + application + ".war"), stockWar(application)))
                    .isEqualTo(-1);
        }
        try (Server stock = startTomcat(SKIP_ALL_JARS)) {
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

    private static String install(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("install"));
        command.addAll(List.of(arguments));
        JavaProcess install = JavaProcess.epp(command.toArray(String[]::new));
        assertThat(install.awaitExit()).as(install.output()).isZero();
        return install.output();
    }

    static Path stockWar(String application) {
        String artifact = "rdf4j-http-" + application;
        return JavaProcess.MAVEN_REPOSITORY.resolve(
                Path.of("org/eclipse/rdf4j", artifact, VERSION, artifact + "-" + VERSION + ".war"));
    }

    private Server startTomcat(String jarsToSkip) throws Exception {
        Files.writeString(Files.createDirectories(base.resolve("conf")).resolve("server.xml"), """
                <Server port="-1"><Service name="Catalina">
                  <Connector address="127.0.0.1" port="0"/>
                  <Engine name="Catalina" defaultHost="localhost"><Host name="localhost" appBase="webapps"/></Engine>
                </Service></Server>
                """);
        List<String> jars = new ArrayList<>();
        for (String name : TOMCAT_CLASSES) {
            jars.add(jarOf(Class.forName(name, false, getClass().getClassLoader())));
        }
        JavaProcess tomcat = new JavaProcess(
                "java",
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=en",
                        "-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=" + jarsToSkip,
                        "-Dcatalina.home=" + base,
                        "-Dorg.eclipse.rdf4j.appdata.basedir=" + base.resolve("data"),
                        "-cp",
                        String.join(File.pathSeparator, jars),
                        TOMCAT_CLASSES.get(0)));
        String port = tomcat.awaitOutput("(?s)auto-1-(\\d+).*Server startup in").group(1);
        return new Server(tomcat, "http://127.0.0.1:" + port);
    }

    private static String jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}

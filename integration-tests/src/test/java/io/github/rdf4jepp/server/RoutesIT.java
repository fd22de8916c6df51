package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import io.github.rdf4jepp.internal.hosting.Role;
import io.github.rdf4jepp.internal.install.Tree;
import io.github.rdf4jepp.internal.workbench.PageFilter;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every route of {@code epp serve} by everyone who may send it, against {@code routes.txt}. */
class RoutesIT {
    private static final String SERVER = "/rdf4j-server";
    private static final String WORKBENCH = "/rdf4j-workbench";
    private static final Map<String, List<String>> BODIES = Map.of(
            "-", List.of(Server.FORM, ""),
            "query", List.of("application/sparql-query", "ASK {}"),
            "update", List.of("application/sparql-update", "CLEAR ALL"),
            "triples", List.of("text/turtle", "<urn:a> <urn:b> <urn:c> ."),
            "text", List.of("text/plain", "urn:x:"),
            "config", List.of("text/turtle", config()));

    private static List<String> senders;
    private static List<List<String>> rows;

    @TempDir
    Path folder;

    @BeforeAll
    static void readTable() throws IOException {
        try (InputStream table = RoutesIT.class.getResourceAsStream("/routes.txt")) {
            List<List<String>> lines = new String(table.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" +")))
                    .toList();
            senders = lines.get(0).subList(0, lines.get(0).indexOf("method"));
            rows = lines.subList(1, lines.size());
        }
    }

    @Test
    void eachRoleGetsWhatTheTableSaysAndTheTableHasEachRoute() throws Exception {
        try (Server server = Server.serve(folder)) {
            check("open", server, server);
            Team.add(folder, "admin", Role.ADMIN);
            Team.add(folder, "reader", Role.READ);
            Team.add(folder, "writer", Role.WRITE);
            Team.add(folder, "owner", Role.ADMIN, "r");
            Team.add(folder, "other", Role.ADMIN, "example");
            Server admin = server.as("admin");
            check("nobody", server, admin);
            for (String user : List.of("reader", "writer", "owner", "other", "admin")) {
                check(user, server.as(user), admin);
            }

            List<String> listed = rows.stream()
                    .map(row -> row.get(senders.size() + 1).split("\\?")[0])
                    .toList();
            assertThat(routesOf(server))
                    .hasSizeGreaterThan(40)
                    .allSatisfy(route -> assertThat(listed)
                            .as(route)
                            .anyMatch(path ->
                                    path.matches(route.replace(".", "\\.").replace("*", "[^/]+"))));
        }
    }

    @Test
    void soDoGuests() throws Exception {
        Team.add(folder, "admin", Role.ADMIN);
        try (Server server = Server.serve(folder, "--guests")) {
            check("guest", server, server.as("admin"));
        }
    }

    @Test
    void andTheVisitorsAndTheAdminOfAReadOnlyServer() throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("server/repositories/r")).resolve("config.ttl"), config());
        try (Server server = Server.serve(folder, "--read-only")) {
            check("public", server, server);
            Team.add(folder, "admin", Role.ADMIN);
            check("keeper", server.as("admin"), server.as("admin"));
        }
    }

    private static void check(String sender, Server client, Server admin) throws Exception {
        SoftAssertions table = new SoftAssertions();
        for (List<String> row : rows) {
            if (admin.get("r/size").statusCode() == 404) {
                admin.create("r", config());
            }
            List<String> request = row.subList(senders.size(), row.size());
            List<String> body = BODIES.getOrDefault(request.get(2), List.of(Server.FORM, request.get(2)));
            HttpResponse<String> answer =
                    client.request(request.get(0), client.origin() + request.get(1), body.get(0), body.get(1), "*/*");
            int status = answer.statusCode();
            table.assertThat(status == 401 || status == 403 ? String.valueOf(status) : ".")
                    .as("%s by %s: %s", request, sender, status)
                    .isEqualTo(row.get(senders.indexOf(sender)));
            // The Server takes a transaction that it does not know for a fault of its own.
            if (!request.get(1).contains("/transactions/")) {
                table.assertThat(status)
                        .as("%s by %s: %s", request, sender, answer.body())
                        .isLessThan(500);
            }
            Optional<String> transaction =
                    answer.headers().firstValue("Location").filter(begun -> status == 201);
            if (transaction.isPresent()) {
                Server.accepted(client.request("DELETE", transaction.get(), Server.FORM, "", "*/*"));
            }
        }
        table.assertAll();
    }

    /** What the running applications map: their servlets, the Server's controllers, and Workbench's commands. */
    private List<String> routesOf(Server server) throws Exception {
        List<String> routes = new ArrayList<>();
        Path ofServer = folder.resolve("runtime/rdf4j-http-server-" + Hosts.STOCK_VERSION + "/WEB-INF");
        for (Path beans : Tree.list(ofServer)) {
            if (beans.toString().endsWith("-servlet.xml")) {
                found("<prop key=\"([^\"]+)", beans).forEach(path -> routes.add(SERVER + path));
            }
        }
        Path ofWorkbench = folder.resolve("runtime/rdf4j-http-workbench-" + Hosts.STOCK_VERSION + "/WEB-INF/web.xml");
        Stream.concat(found("<param-name>/([\\w-]+)", ofWorkbench), PageFilter.ownCommands().stream())
                .forEach(command -> routes.add(WORKBENCH + "/repositories/*/" + command));

        VirtualMachine process =
                VirtualMachine.attach(String.valueOf(server.process().pid()));
        try (JMXConnector connector =
                JMXConnectorFactory.connect(new JMXServiceURL(process.startLocalManagementAgent()))) {
            MBeanServerConnection tomcat = connector.getMBeanServerConnection();
            for (ObjectName servlet : tomcat.queryNames(new ObjectName("*:j2eeType=Servlet,*"), null)) {
                String application = servlet.getKeyProperty("WebModule").replaceFirst("//localhost/?", "/");
                Stream.of((String[]) tomcat.invoke(servlet, "findMappings", null, null))
                        // Those of Spring's one servlet are its controllers', and any other extension is for files.
                        .filter(path -> path.startsWith("/")
                                && !servlet.getKeyProperty("name").equals("rdf4j-http-server"))
                        .forEach(path -> routes.add(application + path));
            }
        } finally {
            process.detach();
        }
        assertThat(routes).contains(SERVER + "/epp/health", WORKBENCH + "/epp/internal/syntax");
        return routes;
    }

    private static Stream<String> found(String regex, Path file) throws IOException {
        return Pattern.compile(regex).matcher(Files.readString(file)).results().map(match -> match.group(1));
    }

    private static String config() {
        return Server.fromTemplate("epp-memory", "r", Map.of("Persist", "false"));
    }
}

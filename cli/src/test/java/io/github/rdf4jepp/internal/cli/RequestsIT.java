package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar's requests, made by its relocated libraries, and what its debug log shows of them. */
class RequestsIT {
    private static final String ASK = "ASK { <urn:a> <urn:p> ?o }";

    private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
    private final List<String> javaOptions = new ArrayList<>();
    private HttpServer server;
    private String host;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.start();
        host = "127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void theLogShowsNeitherATokenNorAKeyThoughTheEndpointEchoesThem() throws Exception {
        serve("/sparql", exchange -> reply(exchange, 400, authorization(exchange) + " " + exchange.getRequestURI()));

        String log = askEndpoint(Map.of("EPP_ENDPOINT_TOKEN", "sesame-token"));

        assertThat(authorization(requests.get(0))).isEqualTo("Bearer sesame-token");
        assertThat(requests.get(0).getRequestURI().getQuery()).startsWith("key=sesame-key&");
        assertThat(log)
                .contains("DEBUG", "Asking", "Bearer *** /sparql?key=***")
                .doesNotContain("sesame");
    }

    @Test
    void theLogShowsNothingOfALoginByDigest() throws Exception {
        serve("/sparql", exchange -> {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Digest realm=\"data\", nonce=\"1\", qop=\"auth\"");
            exchange.getResponseHeaders().set("Content-Type", "application/sparql-results+json");
            reply(exchange, authorization(exchange).startsWith("Digest") ? 200 : 401, "{\"boolean\": true}");
        });

        String log = askEndpoint(Map.of("EPP_ENDPOINT_USER", "ann", "EPP_ENDPOINT_PASSWORD", "sesame"));

        assertThat(authorization(requests.get(requests.size() - 1))).contains("uri=\"/sparql?key=sesame-key&");
        assertThat(log.lines()).contains("true");
        assertThat(log).contains("DEBUG").doesNotContain("sesame", "YW5uOnNlc2FtZQ", "response=");
    }

    @Test
    void aDumpSendsTheSameCredentialsAndShowsNoneOfThem() throws Exception {
        serve("/store/statements", exchange -> {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Digest realm=\"data\", nonce=\"1\", qop=\"auth\"");
            boolean isRefused = !authorization(exchange).matches("(Digest|Bearer).*");
            reply(
                    exchange,
                    isRefused ? 401 : 400,
                    authorization(exchange).split(",")[0] + " " + exchange.getRequestURI());
        });
        String url = "http://" + host + "/store?key=sesame-key";

        String byToken = epp("dump", Map.of("EPP_ENDPOINT_TOKEN", "sesame-token"), "--endpoint", url);
        String byLogin =
                epp("dump", Map.of("EPP_ENDPOINT_USER", "ann", "EPP_ENDPOINT_PASSWORD", "sesame"), "--endpoint", url);

        assertThat(requests).map(RequestsIT::authorization).contains("Bearer sesame-token", "Basic YW5uOnNlc2FtZQ==");
        assertThat(byToken).contains("Bearer *** /store/statements?infer=false&***");
        assertThat(byLogin).contains("status 400: Digest");
        assertThat(byToken + byLogin).doesNotContain("sesame", "YW5uOnNlc2FtZQ");
    }

    @Test
    void theLogShowsNoHeaderOfAServiceCall() throws Exception {
        serve("/sparql", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "application/sparql-results+json");
            exchange.getResponseHeaders().set("Set-Cookie", "session=sesame");
            reply(exchange, 200, "{\"head\": {\"vars\": []}, \"results\": {\"bindings\": [{}]}}");
        });

        String log = query(Map.of(), "-e", "ASK { SERVICE <http://" + host + "/sparql> { <urn:a> <urn:p> 1 } }");

        assertThat(log.lines()).contains("true");
        assertThat(log).contains("DEBUG").doesNotContain("sesame");
    }

    @Test
    void aLookUpNamesTheVersionAndTheContactAndObeysRobotsTxt() throws Exception {
        serve("/robots.txt", exchange -> reply(exchange, 200, "Sitemap: /map.xml\nUser-agent: *\nDisallow: /a"));

        String log = askWeb("http", host, "--web-setting=webRobots=true", "--web-setting=contact=team@example.org");

        assertThat(log).contains("robots.txt disallows it");
        assertThat(requests)
                .singleElement()
                .extracting(request -> request.getRequestHeaders().getFirst("User-Agent"))
                .asString()
                .matches("RDF4J-EPP/\\d+\\.\\d+\\S* \\(team@example.org\\)");
    }

    @Test
    void anEndpointIsAskedThroughTheJvmsProxyAndTheWebIsNot() throws Exception {
        serve("/", exchange -> reply(exchange, 200, "<> <urn:p> 1 ."));
        HttpServer proxy = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        proxy.createContext("/", exchange -> {
            try (exchange) {
                reply(exchange, 502, "the proxy got " + exchange.getRequestURI());
            }
        });
        proxy.start();
        javaOptions.addAll(List.of(
                "-Dhttp.proxyHost=127.0.0.1",
                "-Dhttp.proxyPort=" + proxy.getAddress().getPort(),
                "-Dhttp.nonProxyHosts="));
        try {
            assertThat(askEndpoint(Map.of()))
                    .contains("the proxy got http://" + host + "/sparql?key=***&query=")
                    .doesNotContain("sesame");
            assertThat(askWeb("http", host).lines()).contains("true");
        } finally {
            proxy.stop(0);
        }
    }

    @Test
    void httpsNeedsATrustedCertificateForTheHost() throws Exception {
        Path keys = folder.resolve("keys.p12");
        server.stop(0);
        server = httpsServer(keys);
        server.start();
        host = "127.0.0.1:" + server.getAddress().getPort();
        serve("/a", exchange -> reply(exchange, 200, "<> <urn:p> 1 ."));
        serve("/sparql", exchange -> reply(exchange, 403, "heard over TLS"));
        String[] endpoint = {"--endpoint", "https://" + host + "/sparql", "-e", ASK};

        assertThat(askWeb("https", host)).contains("PKIX path building failed");
        assertThat(query(Map.of(), endpoint)).contains("PKIX path building failed");
        javaOptions.addAll(List.of("-Djavax.net.ssl.trustStore=" + keys, "-Djavax.net.ssl.trustStorePassword=secret"));
        javaOptions.add("-Djdk.net.hosts.file=" + Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost"));
        assertThat(askWeb("https", host.replace("127.0.0.1", "localhost")))
                .containsPattern("epp: .*(No name matching localhost|doesn't match)");
        assertThat(requests).isEmpty();

        assertThat(askWeb("https", host).lines()).contains("true");
        assertThat(query(Map.of(), endpoint)).contains("heard over TLS");
    }

    /** With a new self-signed certificate for 127.0.0.1, which is left in the file. */
    private HttpsServer httpsServer(Path keys) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-keystore", keys.toString()));
        arguments.addAll(
                List.of("-genkeypair -keyalg EC -storepass secret -dname CN=test -ext san=ip:127.0.0.1".split(" ")));
        run("keytool", arguments, Map.of());
        char[] password = "secret".toCharArray();
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(KeyStore.getInstance(keys.toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer secure = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls));
        return secure;
    }

    private String askWeb(String scheme, String site, String... options) throws Exception {
        String ask = "ASK { SERVICE <urn:rdf4j-epp:web> { <" + scheme + "://" + site + "/a> ?p ?o } }";
        List<String> arguments = new ArrayList<>(List.of("--web", "--web-allow", site, "-e", ask));
        arguments.addAll(List.of(options));
        return query(Map.of(), arguments.toArray(String[]::new));
    }

    private String askEndpoint(Map<String, String> environment) throws Exception {
        return query(
                environment, "--endpoint", "http://" + host + "/sparql?key=sesame-key", "--no-reasoning", "-e", ASK);
    }

    private String query(Map<String, String> environment, String... arguments) throws Exception {
        return epp("query", environment, arguments);
    }

    /** All that the command prints with the debug log on. */
    private String epp(String command, Map<String, String> environment, String... arguments) throws Exception {
        List<String> all = new ArrayList<>(javaOptions);
        all.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=debug",
                "-jar",
                "target/epp-cli.jar",
                command));
        all.addAll(List.of(arguments));
        return run("java", all, environment);
    }

    private String run(String tool, List<String> arguments, Map<String, String> environment) throws Exception {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
        Path output = folder.resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(output);
    }

    private void serve(String path, HttpHandler handler) {
        server.createContext(path, exchange -> {
            try (exchange) {
                requests.add(exchange);
                handler.handle(exchange);
            }
        });
    }

    private static String authorization(HttpExchange exchange) {
        return String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
}

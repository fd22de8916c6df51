package io.github.rdf4jepp.internal.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Release 0.1.0 wrote these files, with every key that it had. They must never be edited. */
class EarlierConfigurationsTest {
    private static final Pattern SETTING =
            Pattern.compile("epp:(?!endpoint|username|password|token)(\\w+) (?:\"([^\"]+)\"|(true|false))");

    @TempDir
    Path folder;

    private LocalRepositoryManager manager;

    @AfterEach
    void shutDown() {
        manager.shutDown();
    }

    @ParameterizedTest
    @CsvSource({
        "memory-stored-by-rdf4j-4, MemoryStore, 14",
        "native-stored-by-rdf4j-5, NativeStore, 14",
        "lmdb-template-for-rdf4j-4, LmdbStore, 3"
    })
    void aStoreOpensWithEverySetting(String name, String store, int settings) throws IOException {
        String config = read(name);
        SailRepository repository = open(config);

        EppSail sail = (EppSail) repository.getSail();
        assertThat(sail.getBaseSail().getClass().getSimpleName()).isEqualTo(store);
        assertHolds(sail.getSettings(), Settings.all(), config, settings);
        try (RepositoryConnection connection = repository.getConnection()) {
            connection
                    .prepareUpdate("INSERT DATA { <a:1> <a:p> <a:2> . <a:2> <a:p> <a:3> }")
                    .execute();
            assertThat(connection
                            .prepareBooleanQuery("ASK { <a:1> <a:p>{2} <a:3> }")
                            .evaluate())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "endpoint-stored-by-rdf4j-4, Basic YW5uOnR3byB3b3Jkcw==, 7",
        "endpoint-template-for-rdf4j-5, Bearer abc123, 2"
    })
    void anEndpointOpensWithEverySettingAndItsCredentials(String name, String authorization, int settings)
            throws IOException {
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer endpoint = emptyEndpoint(received);
        try {
            String config = read(name)
                    .replace("ENDPOINT", "127.0.0.1:" + endpoint.getAddress().getPort());
            SailRepository repository = open(config);

            assertHolds(((EndpointSail) repository.getSail()).getSettings(), EndpointSettings.all(), config, settings);
            try (RepositoryConnection connection = repository.getConnection()) {
                assertThat(connection.prepareTupleQuery("SELECT ?o { <a:1> <a:p> ?o }").evaluate().stream())
                        .isEmpty();
            }
            assertThat(received).containsOnly(authorization);
        } finally {
            endpoint.stop(0);
        }
    }

    private static void assertHolds(Settings actual, List<Setting<?>> known, String config, int count) {
        Map<String, String> written = SETTING.matcher(config)
                .results()
                .collect(Collectors.toMap(
                        found -> found.group(1), found -> found.group(2) == null ? found.group(3) : found.group(2)));
        assertThat(written).hasSize(count);
        assertThat(known)
                .filteredOn(setting -> written.containsKey(setting.key()))
                .hasSize(count)
                .allSatisfy(setting -> assertThat((Object) actual.get(setting))
                        .as(setting.key())
                        .isEqualTo(setting.parse(written.get(setting.key()))));
    }

    private static HttpServer emptyEndpoint(List<String> authorizations) throws IOException {
        HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        http.createContext("/sparql", exchange -> {
            try (exchange) {
                authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
                byte[] body = "{\"head\": {\"vars\": [\"o\"]}, \"results\": {\"bindings\": []}}".getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "application/sparql-results+json");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        http.start();
        return http;
    }

    private SailRepository open(String config) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("repositories/kept")).resolve("config.ttl"), config);
        manager = new LocalRepositoryManager(folder.toFile());
        return (SailRepository) manager.getRepository("kept");
    }

    private String read(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/release-0.1.0/" + name + ".ttl")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

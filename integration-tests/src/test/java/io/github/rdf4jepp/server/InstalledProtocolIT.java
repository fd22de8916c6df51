package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The protocol's tests on the stock Server in a Tomcat, after {@code epp install}. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class InstalledProtocolIT extends ProtocolIT {
    private Server installed;

    @Test
    void theRoutesForOperatorsAreOff() throws Exception {
        for (String route : List.of("health", "metrics", "queries")) {
            assertThat(new Watch(installed).ask("GET", route).statusCode())
                    .as(route)
                    .isEqualTo(404);
        }
    }

    Path serverWar(Path folder) throws Exception {
        return Hosts.stockWar("server");
    }

    @Override
    Server startWithExample(Path folder) throws Exception {
        Tomcat tomcat = new Tomcat(folder);
        Hosts.install(tomcat.deploy(serverWar(folder)));
        Server server = tomcat.start();
        server.create("epp-native", "example", Map.of());
        server.load("example", Files.readString(Path.of("../examples/graph.ttl")));
        installed = server;
        return server;
    }
}

package io.github.rdf4jepp.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The protocol's tests on the stock Server in a Tomcat, after {@code epp install}. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class InstalledProtocolIT extends ProtocolIT {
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
        return server;
    }
}

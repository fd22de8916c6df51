package io.github.rdf4jepp.server;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The protocol's tests on a later Server than the stock one. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class AssembledProtocolIT extends InstalledProtocolIT {
    @Override
    Path serverWar(Path folder) throws Exception {
        return Hosts.assembleServer(folder.resolve("assembled.war"));
    }
}

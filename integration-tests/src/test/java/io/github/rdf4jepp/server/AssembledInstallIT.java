package io.github.rdf4jepp.server;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Installation and removal on a later Server than the stock one. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class AssembledInstallIT extends InstallIT {
    @Override
    Path serverWar() throws Exception {
        return Hosts.assembleServer(base.resolve("assembled.war"));
    }

    @Override
    String serverVersion() {
        return Hosts.ASSEMBLED_VERSION;
    }
}

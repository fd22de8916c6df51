package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that let a query look IRIs up on the Web. */
final class WebOptions {
    @Option(names = "--web", description = "Let SERVICE <urn:rdf4j-epp:web> look IRIs up on the Web.")
    private boolean on;

    @Option(
            names = "--web-allow",
            paramLabel = "HOST",
            description = "With --web, reach only this host or host:port. A loopback or private address must be listed."
                    + " Repeatable.")
    private List<String> hosts = new ArrayList<>();

    /** The default settings with these options applied. */
    Settings settings(CommandLine command) {
        if (!on && !hosts.isEmpty()) {
            throw new ParameterException(command, "--web-allow needs --web, since Web access is off without it");
        } else if (hosts.stream().anyMatch(String::isBlank)) {
            // An unset shell variable must not turn the list into the empty one, which allows every public host.
            throw new ParameterException(command, "--web-allow needs a host");
        }
        try {
            return Settings.DEFAULTS.with(Settings.WEB, on).with(Settings.WEB_ALLOW, hosts);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, "--web-allow: " + e.getMessage(), e);
        }
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that let a query look IRIs up on the Web. */
final class WebOptions {
    private static final List<Setting<?>> BY_KEY = Settings.all().stream()
            .filter(setting -> setting.key().startsWith("web") || setting.equals(Settings.CONTACT))
            .filter(setting -> !List.of(Settings.WEB, Settings.WEB_ALLOW).contains(setting))
            .toList();

    @Option(names = "--web", description = "Let SERVICE <urn:rdf4j-epp:web> look IRIs up on the Web.")
    private boolean flag;

    @Option(
            names = "--web-allow",
            paramLabel = "HOST",
            description = "With --web, reach only this host or host:port. A loopback or private address must be listed."
                    + " Repeatable.")
    private List<String> hosts = new ArrayList<>();

    @Option(
            names = "--web-setting",
            paramLabel = "KEY=VALUE",
            description = "With --web: contact, webRobots, or a limit such as webMaxDocuments. Repeatable.")
    private Map<String, String> texts = new LinkedHashMap<>();

    /** The settings with these options applied. */
    Settings applyTo(Settings start, CommandLine command) {
        boolean on = flag || start.get(Settings.WEB);
        if (!on && !(hosts.isEmpty() && texts.isEmpty())) {
            String option = hosts.isEmpty() ? "--web-setting" : "--web-allow";
            throw new ParameterException(command, option + " needs --web, since Web access is off without it");
        } else if (hosts.stream().anyMatch(String::isBlank)) {
            // An unset shell variable must not turn the list into the empty one, which allows every public host.
            throw new ParameterException(command, "--web-allow needs a host");
        }
        Settings settings = SettingOptions.apply(texts, start, "--web-setting", BY_KEY, command)
                .with(Settings.WEB, on);
        try {
            return hosts.isEmpty() ? settings : settings.with(Settings.WEB_ALLOW, hosts);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, "--web-allow: " + e.getMessage(), e);
        }
    }
}

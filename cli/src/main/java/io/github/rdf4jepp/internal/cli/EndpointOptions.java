package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.internal.endpoint.client.Credentials;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that put a remote endpoint in place of local data, as a mixin. */
final class EndpointOptions {
    @Option(
            names = "--endpoint",
            paramLabel = "URL",
            description = "Query this SPARQL endpoint, read-only. " + EnvironmentCredentials.HELP)
    private @Nullable String url;

    @Option(
            names = "--endpoint-setting",
            paramLabel = "KEY=VALUE",
            description = "contact, batchSize, requestSeconds, retries, translate, schemaGraphs or queryMemory."
                    + " Repeatable.")
    private Map<String, String> settings = new LinkedHashMap<>();

    /** Whether the query is for an endpoint. */
    boolean isGiven() {
        return url != null || !settings.isEmpty();
    }

    /** The endpoint, with its own options applied after the given settings. */
    Repository open(CommandLine command, Map<String, String> given) {
        if (url == null) {
            throw new ParameterException(command, "--endpoint-setting needs --endpoint");
        }
        try {
            EndpointSail sail = new EndpointSail(url);
            Map<String, String> all = new LinkedHashMap<>(given);
            all.putAll(settings);
            all.forEach((key, text) -> set(sail, SettingNames.find(key, "an endpoint", EndpointSettings.all()), text));
            authenticate(sail);
            return new SailRepository(sail);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, String.valueOf(e.getMessage()), e);
        }
    }

    private static void authenticate(EndpointSail sail) {
        Credentials credentials = EnvironmentCredentials.read();
        String user = credentials.user();
        String secret = credentials.secret();
        if (user != null && secret != null) {
            sail.setUsernameAndPassword(user, secret);
        } else if (secret != null) {
            sail.setToken(secret);
        }
    }

    private static <T> void set(EndpointSail sail, Setting<T> setting, String text) {
        sail.set(setting, setting.parse(text));
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.endpoint.EndpointSail;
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
    private static final String USER = "EPP_ENDPOINT_USER";
    private static final String PASSWORD = "EPP_ENDPOINT_PASSWORD";
    private static final String TOKEN = "EPP_ENDPOINT_TOKEN";

    @Option(
            names = "--endpoint",
            paramLabel = "URL",
            description = "Query this SPARQL endpoint, read-only. Credentials come from " + USER + " and " + PASSWORD
                    + ", or from " + TOKEN + ".")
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

    /** Arguments show in the list of processes, so credentials are not among them. */
    private static void authenticate(EndpointSail sail) {
        String user = System.getenv().getOrDefault(USER, "");
        String password = System.getenv().getOrDefault(PASSWORD, "");
        String token = System.getenv().getOrDefault(TOKEN, "");
        if (user.isEmpty() ? !password.isEmpty() : !token.isEmpty()) {
            throw new IllegalArgumentException("set either " + USER + " with " + PASSWORD + ", or " + TOKEN);
        } else if (!user.isEmpty()) {
            sail.setUsernameAndPassword(user, password);
        } else if (!token.isEmpty()) {
            sail.setToken(token);
        }
    }

    private static <T> void set(EndpointSail sail, Setting<T> setting, String text) {
        sail.set(setting, setting.parse(text));
    }
}

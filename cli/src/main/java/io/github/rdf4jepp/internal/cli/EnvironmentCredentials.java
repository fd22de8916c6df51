package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.endpoint.client.Credentials;

/** The credentials for {@code --endpoint}. Arguments show in the list of processes, so these are not among them. */
final class EnvironmentCredentials {
    private static final String USER = "EPP_ENDPOINT_USER";
    private static final String PASSWORD = "EPP_ENDPOINT_PASSWORD";
    private static final String TOKEN = "EPP_ENDPOINT_TOKEN";

    static final String HELP = "Credentials come from " + USER + " and " + PASSWORD + ", or from " + TOKEN + ".";

    private EnvironmentCredentials() {}

    /** Throws {@link IllegalArgumentException} if the variables contradict each other. */
    static Credentials read() {
        String user = System.getenv().getOrDefault(USER, "");
        String password = System.getenv().getOrDefault(PASSWORD, "");
        String token = System.getenv().getOrDefault(TOKEN, "");
        if (user.isEmpty() ? !password.isEmpty() : !token.isEmpty()) {
            throw new IllegalArgumentException("set either " + USER + " with " + PASSWORD + ", or " + TOKEN);
        }
        if (!user.isEmpty()) {
            return new Credentials(user, password);
        }
        return token.isEmpty() ? Credentials.NONE : Credentials.token(token);
    }
}

package io.github.rdf4jepp.internal.endpoint.client;

import org.jspecify.annotations.Nullable;

/** What proves who is asking: nothing, a user with a password, or a bearer token. */
public record Credentials(@Nullable String user, @Nullable String secret) {
    public static final Credentials NONE = new Credentials(null, null);

    /** A bearer token, which must be fit for a header. */
    public static Credentials token(String token) {
        if (!token.matches("\\p{Graph}+")) {
            throw new IllegalArgumentException("the endpoint's token must be printable ASCII without spaces");
        }
        return new Credentials(null, token);
    }

    @Override
    public String toString() {
        return secret == null ? "no credentials" : "credentials";
    }
}

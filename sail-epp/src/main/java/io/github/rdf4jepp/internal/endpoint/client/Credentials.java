package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.http.ChallengeLogin;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

    /** The header that offers them unasked. */
    public Optional<String> authorization() {
        return Optional.ofNullable(secret).map(token -> user == null ? "Bearer " + token : "Basic " + basic());
    }

    ChallengeLogin challengeLogin(URI address) {
        return new ChallengeLogin(address, Objects.requireNonNull(user), Objects.requireNonNull(secret));
    }

    /** What no message may repeat. */
    public List<String> secrets() {
        return secret == null ? List.of() : user == null ? List.of(secret) : List.of(secret, basic());
    }

    private String basic() {
        return Base64.getEncoder().encodeToString((user + ":" + secret).getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return secret == null ? "no credentials" : "credentials";
    }
}

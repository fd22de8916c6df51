package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.MediaType;
import org.jspecify.annotations.Nullable;

/** What one request gave, short of a failure. */
public sealed interface Response {
    /**
     * A body, decompressed. Nobody may change the bytes: queries share them.
     *
     * @param jsonLdContext the context that a {@code Link} header gives to plain JSON
     */
    record Content(MediaType type, byte[] bytes, @Nullable String jsonLdContext) implements Response {}

    /** A pointer to another address, as the server wrote it. */
    record Redirect(String location) implements Response {}

    /**
     * Nothing is there, or nothing that is wanted.
     *
     * @param jsonLdAlternate the JSON-LD version that a {@code Link} header offers instead
     */
    record Nothing(@Nullable String jsonLdAlternate) implements Response {}
}

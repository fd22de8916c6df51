package io.github.rdf4jepp.internal.web.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.web.http.Response;
import java.nio.charset.Charset;
import java.util.Optional;

/** Decodes a body by its byte order mark, or else by the charset that the server named. */
final class DeclaredText {
    private DeclaredText() {}

    /** Empty if neither names a known charset, which leaves it to the format. */
    static Optional<String> of(Response.Content content) {
        return marked(content.bytes())
                .or(content.type()::knownCharset)
                .map(charset -> new String(content.bytes(), charset))
                .map(text -> text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    static String orUtf8(Response.Content content) {
        return of(content).orElseGet(() -> new String(content.bytes(), UTF_8));
    }

    private static Optional<Charset> marked(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return Optional.of(UTF_8);
        } else if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        return start.startsWith("\u00FE\u00FF") || start.startsWith("\u00FF\u00FE")
                ? Optional.of(UTF_16)
                : Optional.empty();
    }
}

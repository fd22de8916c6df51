package io.github.rdf4jepp.internal.http;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import org.apache.hc.core5.http.HeaderElement;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.http.message.BasicHeaderValueParser;
import org.apache.hc.core5.http.message.ParserCursor;

/**
 * The type of a body.
 *
 * @param name in lower case and without parameters; empty if the server named none
 * @param charset as the server named it; empty if it did not
 */
public record MediaType(String name, String charset) {
    static MediaType parse(String text) {
        HeaderElement type =
                BasicHeaderValueParser.INSTANCE.parseHeaderElement(text, new ParserCursor(0, text.length()));
        NameValuePair charset = type.getParameterByName("charset");
        return new MediaType(
                type.getName().toLowerCase(Locale.ROOT),
                charset == null || charset.getValue() == null ? "" : charset.getValue());
    }

    /** The charset, if there is one that Java has. */
    public Optional<Charset> knownCharset() {
        try {
            return Optional.of(Charset.forName(charset));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}

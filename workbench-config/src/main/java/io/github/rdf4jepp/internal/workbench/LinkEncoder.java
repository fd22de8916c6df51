package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** What {@code overrides.xsl} calls. */
public final class LinkEncoder {
    private LinkEncoder() {}

    /** Encodes text as JavaScript's {@code decodeURIComponent} reads it. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}

package io.github.rdf4jepp.internal.http;

import java.util.Objects;

/**
 * Who is asking.
 *
 * @param contact how a server's operator can reach the user, in printable ASCII; may be empty
 */
public record UserAgent(String contact) {
    /** The name that a robots.txt addresses. */
    public static final String PRODUCT = "RDF4J-EPP";

    private static final String VERSION =
            Objects.requireNonNullElse(UserAgent.class.getPackage().getImplementationVersion(), "dev");

    String header() {
        String comment = contact.isEmpty() ? "" : " (" + contact.replaceAll("[()\\\\]", "\\\\$0") + ")";
        return PRODUCT + "/" + VERSION + comment;
    }
}

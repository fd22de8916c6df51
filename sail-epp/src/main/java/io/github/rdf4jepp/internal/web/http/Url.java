package io.github.rdf4jepp.internal.web.http;

import java.net.IDN;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.rdf4j.common.net.ParsedIRI;

/**
 * What an http or https IRI asks a server for. IRIs that make the same request have equal URLs.
 *
 * @param host as {@link #canonicalHost} writes it
 * @param target the path and the query, in ASCII
 */
public record Url(String scheme, String host, int port, String target) {
    private static final int MAX_PORT = 65_535;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** The URL of an IRI, without its fragment and user name. Empty if the IRI is no http or https address. */
    public static Optional<Url> of(String iri) {
        if (!iri.regionMatches(true, 0, "http://", 0, 7) && !iri.regionMatches(true, 0, "https://", 0, 8)) {
            return Optional.empty();
        }
        try {
            ParsedIRI parsed = new ParsedIRI(withoutFragment(iri));
            String scheme = parsed.getScheme().toLowerCase(Locale.ROOT);
            String host = canonicalHost(Objects.requireNonNullElse(parsed.getHost(), ""));
            int port = parsed.getPort() < 0 ? defaultPort(scheme) : parsed.getPort();
            String path = parsed.getPath().isEmpty() ? "/" : parsed.getPath();
            String query = parsed.getQuery() == null ? "" : "?" + parsed.getQuery();
            Url url = new Url(scheme, host, port, ascii(path + query));
            // The request is made from the URI, so that must read back as the very host that is judged.
            return !host.matches("[^@:/?#]+|\\[[^@]+]")
                            || port > MAX_PORT
                            || !url.authority().equals(url.uri().getRawAuthority())
                    ? Optional.empty()
                    : Optional.of(url);
        } catch (URISyntaxException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The IRI up to its {@code #}. */
    public static String withoutFragment(String iri) {
        int hash = iri.indexOf('#');
        return hash < 0 ? iri : iri.substring(0, hash);
    }

    /** One spelling for each host: lower-case ASCII without a final dot, or an address in full. Asks no resolver. */
    static String canonicalHost(String host) {
        if (host.startsWith("[")) {
            try {
                return hostOf(InetAddress.getByName(host));
            } catch (UnknownHostException e) {
                return host;
            }
        }
        String name = IDN.toASCII(host, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }

    /** The address as the host of a URL. */
    static String hostOf(InetAddress address) {
        String text = address.getHostAddress();
        return text.contains(":") ? "[" + text + "]" : text;
    }

    URI uri() {
        return URI.create(toString());
    }

    String origin() {
        return scheme + "://" + authority();
    }

    boolean hasDefaultPort() {
        return port == defaultPort(scheme);
    }

    @Override
    public String toString() {
        return origin() + target;
    }

    private String authority() {
        return host + (hasDefaultPort() ? "" : ":" + port);
    }

    private static int defaultPort(String scheme) {
        return scheme.equals("https") ? 443 : 80;
    }

    /** Escapes the UTF-8 bytes as they are: {@link URI#toASCIIString} would normalize the text first. */
    private static String ascii(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (byte octet : text.getBytes(StandardCharsets.UTF_8)) {
            if (octet < 0) {
                escaped.append('%').append(HEX.toHexDigits(octet));
            } else {
                escaped.append((char) octet);
            }
        }
        return escaped.toString();
    }
}

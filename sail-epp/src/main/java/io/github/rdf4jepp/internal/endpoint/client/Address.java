package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an endpoint is.
 *
 * @param url what requests go to
 * @param name what messages show. It has no parameters, since those can hold a key.
 */
public record Address(String url, String name) {
    /** A shorter value is struck out only together with its name, since it turns up in any text. */
    private static final int SHORTEST_KEY = 6;

    /**
     * Reads an address. No message repeats it, as a bad one may hold a password.
     *
     * @throws IllegalArgumentException unless it is an HTTP URL without credentials
     */
    public static Address of(String text) {
        URI uri;
        try {
            uri = new URI(text.strip());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("the endpoint's URL is malformed: " + e.getReason());
        }
        String authority = uri.getRawAuthority();
        if (authority == null || !String.valueOf(uri.getScheme()).matches("(?i)https?")) {
            throw new IllegalArgumentException("the endpoint's URL must begin with http:// or https:// and a host");
        } else if (authority.contains("@")) {
            throw new IllegalArgumentException("the endpoint's URL must not hold credentials; give them separately");
        }
        String name = uri.getScheme() + "://" + authority + uri.getRawPath();
        return new Address(uri.toASCIIString().replaceFirst("\\??(#.*)?$", ""), name);
    }

    /** The parameters that may be keys, which is all but the protocol's own. */
    List<String> secrets() {
        List<String> secrets = new ArrayList<>();
        for (String parameter : url.replaceFirst("^[^?]*\\??", "").split("&")) {
            if (!parameter.matches("(default|named)-graph-uri=.*")) {
                String value = parameter.substring(parameter.indexOf('=') + 1);
                String telling = value.length() < SHORTEST_KEY ? parameter : value;
                secrets.add(telling);
                secrets.add(URLDecoder.decode(telling, UTF_8));
            }
        }
        return secrets;
    }

    @Override
    public String toString() {
        return name;
    }
}

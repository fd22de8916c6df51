package io.github.rdf4jepp.internal.endpoint.client;

import java.net.URI;
import java.net.URISyntaxException;

/**
 * Where an endpoint is.
 *
 * @param url what requests go to
 * @param name what messages show. It has no parameters, since those can hold a key.
 */
public record Address(String url, String name) {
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
        return new Address(uri.getRawQuery() == null ? name : name + "?" + uri.getRawQuery(), name);
    }

    @Override
    public String toString() {
        return name;
    }
}

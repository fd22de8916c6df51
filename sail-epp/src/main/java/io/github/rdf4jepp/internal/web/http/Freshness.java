package io.github.rdf4jepp.internal.web.http;

import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.http.Header;
import org.apache.http.HeaderElement;
import org.apache.http.HttpMessage;
import org.apache.http.HttpVersion;
import org.apache.http.client.utils.DateUtils;
import org.apache.http.message.BasicHttpResponse;

/**
 * For how long a response may be used again, by the rules of RFC 9111 for a shared cache. Nothing is guessed: without
 * a stated lifetime a response is stale at once.
 */
final class Freshness {
    private static final List<String> KEPT_HEADERS =
            List.of("Cache-Control", "Expires", "Vary", "ETag", "Last-Modified");

    private final HttpMessage headers = new BasicHttpResponse(HttpVersion.HTTP_1_1, 200, null);
    private final Map<String, String> directives = new HashMap<>();
    private final Instant staleAt;

    /** The freshness of the response to a request sent at the given time. */
    Freshness(HttpMessage response, Instant requested) {
        this(response, response, requested);
    }

    private Freshness(HttpMessage older, HttpMessage newer, Instant requested) {
        for (String name : KEPT_HEADERS) {
            for (Header header : (newer.containsHeader(name) ? newer : older).getHeaders(name)) {
                headers.addHeader(name, header.getValue());
            }
        }
        for (Header header : headers.getHeaders("Cache-Control")) {
            for (HeaderElement directive : header.getElements()) {
                directives.putIfAbsent(
                        directive.getName().toLowerCase(Locale.ROOT), String.valueOf(directive.getValue()));
            }
        }
        Instant generated = date(newer, "Date").orElse(requested);
        Instant byAge = requested.minus(seconds(value(newer, "Age").orElse("0")));
        staleAt = (generated.isBefore(byAge) ? generated : byAge).plus(lifetime(generated));
    }

    /** The freshness after a 304, whose headers replace those of the same name. */
    Freshness renewedBy(HttpMessage notModified, Instant requested) {
        return new Freshness(headers, notModified, requested);
    }

    boolean isFreshAt(Instant now) {
        return now.isBefore(staleAt);
    }

    /** Whether the response may be stored, and could save a download if it were. */
    boolean isWorthStoringAt(Instant now) {
        boolean forbidden = directives.containsKey("no-store")
                || directives.containsKey("private")
                || value(headers, "Vary").orElse("").contains("*");
        return !forbidden
                && (isFreshAt(now) || headers.containsHeader("ETag") || headers.containsHeader("Last-Modified"));
    }

    /** Lets the server answer the request with a 304. */
    void addConditions(HttpMessage request) {
        value(headers, "ETag").ifPresent(tag -> request.setHeader("If-None-Match", tag));
        value(headers, "Last-Modified").ifPresent(date -> request.setHeader("If-Modified-Since", date));
    }

    /** The characters of the headers that are kept. */
    long size() {
        long size = 0;
        for (Header header : headers.getAllHeaders()) {
            size += header.getValue().length();
        }
        return size;
    }

    private Duration lifetime(Instant generated) {
        if (directives.containsKey("no-cache")) {
            return Duration.ZERO;
        }
        String maxAge = directives.getOrDefault("s-maxage", directives.get("max-age"));
        return maxAge != null
                ? seconds(maxAge)
                : Duration.between(generated, date(headers, "Expires").orElse(generated));
    }

    private static Duration seconds(String text) {
        if (!text.matches("\\d+")) {
            return Duration.ZERO;
        }
        return Duration.ofSeconds(text.length() > 10 ? Integer.MAX_VALUE : Long.parseLong(text));
    }

    private static Optional<Instant> date(HttpMessage message, String name) {
        return value(message, name).map(DateUtils::parseDate).map(Date::toInstant);
    }

    private static Optional<String> value(HttpMessage message, String name) {
        return Optional.ofNullable(message.getFirstHeader(name)).map(Header::getValue);
    }
}

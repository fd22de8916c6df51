package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.HttpCall;
import io.github.rdf4jepp.internal.http.HttpFields;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * For how long a response may be used again, by the rules of RFC 9111 for a shared cache. Nothing is guessed: without
 * a stated lifetime a response is stale at once.
 */
final class Freshness {
    private static final List<String> KEPT_HEADERS =
            List.of("Cache-Control", "Expires", "Vary", "ETag", "Last-Modified");

    private final HttpFields headers;
    private final Map<String, String> directives;
    private final Instant staleAt;

    /** The freshness of the response to a request sent at the given time. */
    Freshness(HttpFields response, Instant requested) {
        this(response, response, requested);
    }

    private Freshness(HttpFields older, HttpFields newer, Instant requested) {
        headers = new HttpFields(KEPT_HEADERS.stream()
                .flatMap(name -> (newer.first(name).isPresent() ? newer : older)
                        .all(name).stream().map(value -> Map.entry(name, value)))
                .toList());
        directives = headers.members("Cache-Control");
        Instant generated = newer.date("Date").orElse(requested);
        // Caches on the way may have made a list of it, whose first member counts.
        String age = newer.first("Age").orElse("0").split(",", 2)[0].strip();
        Instant byAge = requested.minus(HttpFields.seconds(age));
        staleAt = (generated.isBefore(byAge) ? generated : byAge).plus(lifetime(generated));
    }

    /** The freshness after a 304, whose headers replace those of the same name. */
    Freshness renewedBy(HttpFields notModified, Instant requested) {
        return new Freshness(headers, notModified, requested);
    }

    boolean isFreshAt(Instant now) {
        return now.isBefore(staleAt);
    }

    /** Whether the response may be stored, and could save a download if it were. */
    boolean isWorthStoringAt(Instant now) {
        boolean forbidden = directives.containsKey("no-store")
                || directives.containsKey("private")
                || headers.members("Vary").containsKey("*");
        return !forbidden
                && (isFreshAt(now)
                        || headers.first("ETag").isPresent()
                        || headers.first("Last-Modified").isPresent());
    }

    /** Lets the server answer the request with a 304. */
    void addConditions(HttpCall request) {
        headers.first("ETag").ifPresent(tag -> request.header("If-None-Match", tag));
        headers.first("Last-Modified").ifPresent(date -> request.header("If-Modified-Since", date));
    }

    /** The characters of the headers that are kept. */
    long size() {
        return headers.lines().stream()
                .mapToLong(line -> line.getValue().length())
                .sum();
    }

    private Duration lifetime(Instant generated) {
        if (directives.containsKey("no-cache")) {
            return Duration.ZERO;
        }
        String maxAge = directives.getOrDefault("s-maxage", directives.get("max-age"));
        return maxAge != null
                ? HttpFields.seconds(maxAge)
                : Duration.between(generated, headers.date("Expires").orElse(generated));
    }
}

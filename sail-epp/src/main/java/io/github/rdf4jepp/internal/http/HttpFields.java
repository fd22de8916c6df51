package io.github.rdf4jepp.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.HeaderElement;
import org.apache.hc.core5.http.message.BasicHeaderValueParser;
import org.apache.hc.core5.http.message.ParserCursor;

/**
 * The headers of a response.
 *
 * @param lines names and values in the order received, with one character for each byte
 */
public record HttpFields(List<Map.Entry<String, String>> lines) {
    /** The value of each line with the name. */
    public List<String> all(String name) {
        return lines.stream()
                .filter(line -> line.getKey().equalsIgnoreCase(name))
                .map(line -> line.getValue().strip())
                .toList();
    }

    /** The value of the first line with the name. */
    public Optional<String> first(String name) {
        return all(name).stream().findFirst();
    }

    /** The members of a list, from all of its lines: each name in lower case, with its first value or an empty one. */
    public Map<String, String> members(String name) {
        Map<String, String> members = new HashMap<>();
        for (String line : all(name)) {
            for (HeaderElement member :
                    BasicHeaderValueParser.INSTANCE.parseElements(line, new ParserCursor(0, line.length()))) {
                members.putIfAbsent(
                        member.getName().toLowerCase(Locale.ROOT), Objects.requireNonNullElse(member.getValue(), ""));
            }
        }
        return members;
    }

    /** Empty also if the value is no date. */
    public Optional<Instant> date(String name) {
        return first(name).map(DateUtils::parseStandardDate);
    }

    /** What {@code Content-Type} says. */
    public MediaType mediaType() {
        return MediaType.parse(first("Content-Type").orElse(""));
    }

    /** How long the server asks to be left. A date is taken by the server's own clock, if that is given. */
    public Optional<Duration> retryAfter() {
        Optional<String> seconds = first("Retry-After").filter(text -> text.matches("\\d+"));
        if (seconds.isPresent()) {
            return seconds.map(HttpFields::seconds);
        }
        return date("Retry-After")
                .map(end -> Duration.between(date("Date").orElseGet(Instant::now), end))
                .map(wait -> wait.isNegative() ? Duration.ZERO : wait);
    }

    /** Reads a number of seconds. Anything else is zero. */
    public static Duration seconds(String text) {
        if (!text.matches("\\d+")) {
            return Duration.ZERO;
        }
        return Duration.ofSeconds(text.length() > 10 ? Integer.MAX_VALUE : Long.parseLong(text));
    }

    /** Reads an address in a header. Servers send raw UTF-8 there; other raw bytes are escaped as they are. */
    public static String reference(String value) {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(value.getBytes(ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException e) {
            return value.chars()
                    .mapToObj(octet -> octet < 0x80 ? Character.toString(octet) : "%%%02X".formatted(octet))
                    .collect(Collectors.joining());
        }
    }
}

package io.github.rdf4jepp.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a server's words fit for a message: one short line, with nothing that a terminal obeys and no secret. */
public final class Excerpts {
    /** For requests that carry no secret. */
    public static final Excerpts PLAIN = new Excerpts(List.of());

    private static final int LONGEST = 400;

    /** Servers and parsers cut what they quote, so this many characters from the start of a secret are struck too. */
    private static final int TELLING_PART = 12;

    private static final Pattern PAGE =
            Pattern.compile("(?i)\\s*(<\\?xml[^>]*>\\s*)?<(!doctype html|html|head|body|h1)");
    private static final Pattern MARKUP = Pattern.compile("(?is)<(script|style)\\b.*?(</\\1>|\\z)|<[^<>]*+>");

    private final List<List<Pattern>> secrets;

    /** Servers echo requests in their complaints, so these are struck out, however they are escaped. */
    public Excerpts(Collection<String> secrets) {
        this.secrets = secrets.stream()
                .filter(secret -> !secret.isEmpty())
                .sorted(Comparator.comparing(String::length).reversed())
                .map(secret -> secret.codePoints().mapToObj(Excerpts::spellings).toList())
                .toList();
    }

    /** The start of the text. Of a Web page, that is the start of what it shows. */
    public String of(String text) {
        String safe = text;
        for (List<Pattern> secret : secrets) {
            safe = strike(secret, safe);
        }
        if (PAGE.matcher(safe).lookingAt()) {
            safe = MARKUP.matcher(safe).replaceAll(" ");
        }
        String line = safe.replaceAll("[\\p{Cc}\\p{Cf}\\s]+", " ").strip();
        return line.length() <= LONGEST ? line : line.substring(0, LONGEST) + "...";
    }

    /** A colon and the start of the text, to end a sentence with. Empty if the text shows nothing. */
    public String afterColon(String text) {
        String line = of(text);
        return line.isEmpty() ? "" : ": " + line;
    }

    /** One character at a time, since a single pattern for a long token would overflow the stack. */
    private static String strike(List<Pattern> secret, String text) {
        StringBuilder kept = new StringBuilder();
        for (int start = 0; start < text.length(); ) {
            int end = start;
            int matched = 0;
            for (; matched < secret.size(); matched++) {
                Matcher next = secret.get(matched).matcher(text).region(end, text.length());
                if (!next.lookingAt()) {
                    break;
                }
                end = next.end();
            }
            boolean whole = matched == secret.size();
            if (whole || matched >= TELLING_PART) {
                kept.append("***");
                start = end;
            } else {
                kept.append(text.charAt(start++));
            }
        }
        return kept.toString();
    }

    /** A character as URLs, JSON and HTML write it. */
    private static Pattern spellings(int character) {
        String plain = Character.toString(character);
        String inUrl = HexFormat.of().withPrefix("%(?:25)?").formatHex(plain.getBytes(UTF_8));
        String inJson = plain.chars().mapToObj("\\\\u%04x"::formatted).collect(Collectors.joining());
        String inHtml = "&#0*%d;|&#x0*%x;".formatted(character, character);
        String more = character == ' ' ? "|\\+" : "&<>\"'".contains(plain) ? "|&(?:amp|lt|gt|quot|apos);" : "";
        String escaped = Character.isLetterOrDigit(character) ? "" : "\\\\?";
        return Pattern.compile(
                "(?i:" + inUrl + "|" + inJson + "|" + inHtml + more + ")|" + escaped + Pattern.quote(plain));
    }
}

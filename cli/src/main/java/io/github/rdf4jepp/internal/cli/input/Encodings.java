package io.github.rdf4jepp.internal.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a text's encoding from what its first bytes mark. It never guesses a code page. */
final class Encodings {
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    private static final Pattern XML_DECLARATION =
            Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\3\4", "a zip archive. Unpack it first.",
            "7z\u00BC\u00AF", "a 7z archive. Unpack it first.",
            "Rar!\u001A", "a RAR archive. Unpack it first.",
            "$HDT", "in HDT, which this program does not read. Convert it to N-Triples.",
            "{\\rtf", "rich text (RTF). Save it as plain text.");

    private Encodings() {}

    static Charset of(byte[] head) {
        String bytes = new String(head, ISO_8859_1);
        NOT_TEXT.forEach((signature, what) -> {
            if (bytes.startsWith(signature)) {
                throw new BadInput("the file is " + what);
            }
        });
        // Every syntax read here starts with an ASCII character, so zero bytes give a wide encoding away too.
        if (bytes.startsWith("\0\0")) {
            return UTF_32BE;
        }
        if (bytes.startsWith("\0\0", 2)) {
            return UTF_32LE;
        }
        if (bytes.startsWith("\u00FE\u00FF") || bytes.startsWith("\0")) {
            return UTF_16BE;
        }
        if (bytes.startsWith("\u00FF\u00FE") || bytes.startsWith("\0", 1)) {
            return UTF_16LE;
        }
        Matcher declaration = XML_DECLARATION.matcher(bytes);
        return declaration.lookingAt() ? declared(declaration.group(1)) : UTF_8;
    }

    private static Charset declared(String name) {
        // The declaration was readable as single bytes, so a claim of UTF-16 is left over from before a conversion.
        if (name.toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return UTF_8;
        }
        if (!Charset.isSupported(name)) {
            throw new BadInput(1, "the encoding " + name + " is unknown. Save the file as UTF-8.");
        }
        return Charset.forName(name);
    }
}

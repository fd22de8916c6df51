package io.github.rdf4jepp.internal.value;

import io.github.rdf4jepp.internal.host.LanguageTags;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** SPARQL's functions on strings. A character is a code point, so an emoji counts once though Java holds it in two units. */
public final class Strings {
    private static final HexFormat PERCENT_ESCAPES = HexFormat.of().withUpperCase();
    private static final Pattern LANGUAGE_TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

    private Strings() {}

    /** Whether the term is a string, with or without a language tag. */
    public static boolean isString(Value term) {
        return isSimple(term)
                || (term instanceof Literal literal && LanguageTags.of(literal).isPresent());
    }

    /** Whether the term is a string without a language tag. */
    public static boolean isSimple(Value term) {
        return term instanceof Literal literal && literal.getCoreDatatype() == CoreDatatype.XSD.STRING;
    }

    /** Whether {@code CONTAINS}, {@code STRSTARTS}, {@code STRENDS}, {@code STRBEFORE} and {@code STRAFTER} take these. */
    public static boolean areCompatible(Value text, Value part) {
        return isString(text) && isString(part) && areCompatible(tagOf(text), tagOf(part));
    }

    /** The same for the language tags of two strings, where null stands for none. */
    public static boolean areCompatible(@Nullable String tagOfText, @Nullable String tagOfPart) {
        return tagOfPart == null || tagOfPart.equalsIgnoreCase(tagOfText);
    }

    private static @Nullable String tagOf(Value string) {
        return LanguageTags.of((Literal) string).orElse(null);
    }

    /** The order of code points, which is also that of UTF-8 bytes. {@link String#compareTo} puts an emoji before U+FFFD. */
    public static int compare(String one, String other) {
        int common = Math.min(one.length(), other.length());
        for (int at = 0; at < common; at++) {
            char left = one.charAt(at);
            char right = other.charAt(at);
            if (left != right) {
                return rank(left) - rank(right);
            }
        }
        return one.length() - other.length();
    }

    /** A number for a UTF-16 unit, such that texts in the order of these numbers are in the order of their code points. */
    public static int rank(char unit) {
        return Character.isSurrogate(unit) ? unit + Character.MIN_SUPPLEMENTARY_CODE_POINT : unit;
    }

    /** {@code STRLEN}. */
    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** {@code SUBSTR} to the end. SPARQL takes only integers, so any other number is an error. */
    public static @Nullable String substring(String text, Number start) {
        return isInteger(start) ? between(text, start.doubleValue(), Double.POSITIVE_INFINITY) : null;
    }

    /** {@code SUBSTR}. Positions count from 1, and those outside the text are passed over. */
    public static @Nullable String substring(String text, Number start, Number length) {
        return isInteger(start) && isInteger(length)
                ? between(
                        text, start.doubleValue(), Arithmetic.add(start, length).doubleValue())
                : null;
    }

    private static boolean isInteger(Number number) {
        return Arithmetic.datatype(number) == CoreDatatype.XSD.INTEGER;
    }

    private static String between(String text, double first, double afterLast) {
        int length = length(text);
        int from = (int) Math.max(first - 1, 0);
        int to = (int) Math.min(afterLast - 1, length);
        if (from >= to) {
            return "";
        } else if (length == text.length()) {
            return text.substring(from, to);
        }
        int start = text.offsetByCodePoints(0, from);
        return text.substring(start, text.offsetByCodePoints(start, to - from));
    }

    /** {@code UCASE}. */
    public static String upperCase(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    /** {@code LCASE}. */
    public static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** {@code ENCODE_FOR_URI}. */
    public static String encodeForUri(String text) {
        StringBuilder encoded = new StringBuilder(text.length());
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            if (unit > 0 && (Character.isLetterOrDigit(unit) || "-_.~".indexOf(unit) >= 0)) {
                encoded.append((char) unit);
            } else {
                PERCENT_ESCAPES.toHexDigits(encoded.append('%'), unit);
            }
        }
        return encoded.toString();
    }

    /**
     * {@code MD5} and the {@code SHA} functions, which take only a string without a language tag.
     *
     * @param algorithm the function's name, such as {@code SHA256}
     */
    public static String hash(String algorithm, String text) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm.replaceFirst("^SHA-?", "SHA-"));
            return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime has no " + algorithm, e);
        }
    }

    /** {@code LANGMATCHES}: the basic filtering of RFC 4647. */
    public static boolean languageMatches(String tag, String range) {
        if (range.equals("*")) {
            return !tag.isEmpty();
        }
        return tag.regionMatches(true, 0, range, 0, range.length())
                && (tag.length() == range.length() || tag.charAt(range.length()) == '-');
    }

    /** Whether {@code STRLANG} takes this tag: whether the syntaxes of RDF could write it. */
    public static boolean isLanguageTag(String tag) {
        return LANGUAGE_TAG.matcher(tag).matches();
    }

    static boolean isWhiteSpace(int character) {
        return character == ' ' || character == '\t' || character == '\n' || character == '\r';
    }
}

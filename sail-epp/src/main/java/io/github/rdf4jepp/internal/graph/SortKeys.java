package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import java.util.Optional;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * A long for each term that agrees with {@link io.github.rdf4jepp.internal.value.ValueOrder}: a term with a smaller key
 * comes first. Terms with equal keys must be compared in full. A key is the rank of the term's family, followed by the
 * leading bits of its number, its instant or its text.
 */
public final class SortKeys {
    /** The key of an unbound variable, which comes before all terms. */
    public static final long UNBOUND = Long.MIN_VALUE;

    private static final int PAYLOAD_BITS = 60;
    private static final int TEXT_BYTES = 7;
    private static final int LETTER_BITS = 5;

    /** A language tag's first two letters, and a bit that says whether more follow. */
    private static final int LANGUAGE_BITS = 2 * LETTER_BITS + 1;

    private static final int MILLIS_PER_SECOND = 1000;
    private static final int NANOS_PER_MILLI = 1_000_000;

    /** The milliseconds of instants within so many seconds of 1970 fit the payload. */
    private static final long MOST_SECONDS = 1L << 48;

    /** The families in their order. Other datatypes are ordered by IRI, and so lie around the two kinds of string. */
    private enum Rank {
        UNBOUND,
        BLANK,
        IRI,
        NUMBER,
        TIME_WITH_YEAR,
        TIME_WITHOUT_YEAR,
        BEFORE_LANGUAGE_STRING,
        LANGUAGE_STRING,
        BEFORE_STRING,
        STRING,
        AFTER_STRING,
        TRIPLE;

        long with(long payload) {
            return ((long) ordinal() << PAYLOAD_BITS | payload) ^ Long.MIN_VALUE;
        }
    }

    private SortKeys() {}

    /** The key of a term. */
    public static long of(Value term) {
        if (!(term instanceof Literal literal)) {
            return term.isIRI() || term.isBNode()
                    ? (term.isIRI() ? Rank.IRI : Rank.BLANK).with(prefix(term.stringValue(), TEXT_BYTES))
                    : Rank.TRIPLE.with(0);
        } else if (literal.getLanguage().isPresent() || literal.getCoreDatatype() == CoreDatatype.XSD.STRING) {
            return ofString(literal);
        }
        Number number = Numbers.of(literal);
        if (number != null) {
            return ofNumber(number.doubleValue());
        }
        DateTime time = DateTime.of(literal);
        if (time != null) {
            long seconds = Math.max(-MOST_SECONDS, Math.min(MOST_SECONDS, time.instant()));
            int millis = Math.abs(seconds) == MOST_SECONDS ? 0 : time.nanos() / NANOS_PER_MILLI;
            return ofTime(time.type(), seconds * MILLIS_PER_SECOND + millis);
        }
        return rankOf(literal.getDatatype().stringValue()).with(0);
    }

    /** The key of a term that has been parsed. */
    public static long of(int tag, long number) {
        return switch (Tags.kind(tag)) {
            case Tags.NONE -> UNBOUND;
            case Tags.INTEGER, Tags.DECIMAL, Tags.FLOAT, Tags.DOUBLE -> ofNumber(Tags.doubleOf(tag, number));
            case Tags.TIME ->
                ofTime(Tags.timeType(tag), Math.floorDiv(number, Tags.MICROS_PER_SECOND / MILLIS_PER_SECOND));
            case Tags.BOOLEAN -> Rank.BEFORE_STRING.with(0);
            default -> number;
        };
    }

    /** Whether it is the key of an IRI. */
    public static boolean isOfIri(long key) {
        return (key ^ Rank.IRI.with(0)) >>> PAYLOAD_BITS == 0;
    }

    /** The key of a string, with or without a language. */
    static long ofString(Literal literal) {
        Optional<String> tag = LanguageTags.of(literal);
        if (tag.isEmpty()) {
            return Rank.STRING.with(prefix(literal.getLabel(), TEXT_BYTES));
        }
        String language = tag.get();
        long letters = 0;
        boolean isWhole = language.length() == 2;
        boolean isLetter = true;
        for (int at = 0; at < 2; at++) {
            int letter = isLetter && at < language.length() ? letterAt(language, at) : 0;
            isLetter = letter >= 1 && letter <= 26;
            isWhole &= isLetter;
            letters = letters << LETTER_BITS | letter;
        }
        // The text counts only after the whole tag.
        long text = isWhole ? prefix(literal.getLabel(), TEXT_BYTES - 1) : 0;
        return Rank.LANGUAGE_STRING.with((letters << 1 | (isWhole ? 0 : 1)) << (PAYLOAD_BITS - LANGUAGE_BITS) | text);
    }

    /** 1 to 26 for a letter, 0 for what comes before the letters, and 27 for what comes after. */
    private static int letterAt(String language, int at) {
        return Math.max(0, Math.min(27, Character.toLowerCase(Character.toUpperCase(language.charAt(at))) - 'a' + 1));
    }

    private static long ofNumber(double number) {
        // Adding zero makes the two zeros one.
        long bits = Double.doubleToLongBits(number + 0.0);
        return Rank.NUMBER.with((bits < 0 ? ~bits : bits | Long.MIN_VALUE) >>> (Long.SIZE - PAYLOAD_BITS));
    }

    private static long ofTime(DateTime.Type type, long millis) {
        return switch (type) {
            case DATE_TIME, DATE, YEAR_MONTH, YEAR -> Rank.TIME_WITH_YEAR.with(millis + (1L << (PAYLOAD_BITS - 1)));
            default -> Rank.TIME_WITHOUT_YEAR.with((long) type.ordinal() << (PAYLOAD_BITS - Byte.SIZE) | millis);
        };
    }

    private static Rank rankOf(String datatype) {
        if (datatype.compareTo(RDF.LANGSTRING.stringValue()) < 0) {
            return Rank.BEFORE_LANGUAGE_STRING;
        }
        // The durations are one family, that of xsd:duration.
        boolean isBefore = datatype.compareTo(XSD.STRING.stringValue()) < 0
                || datatype.equals(XSD.YEARMONTHDURATION.stringValue());
        return isBefore ? Rank.BEFORE_STRING : Rank.AFTER_STRING;
    }

    /** The first bytes of the text in UTF-8. All characters from the surrogates on count as one that comes last. */
    private static long prefix(String text, int bytes) {
        long prefix = 0;
        int left = bytes;
        for (int at = 0; at < text.length() && left > 0; at++) {
            int character = text.charAt(at);
            if (character >= Character.MIN_SURROGATE) {
                return (prefix + 1 << Byte.SIZE * left) - 1;
            }
            int size = character < 0x80 ? 1 : character < 0x800 ? 2 : 3;
            int encoded = size == 1
                    ? character
                    : size == 2
                            ? 0xC080 | (character >> 6) << 8 | (character & 0x3F)
                            : 0xE08080 | (character >> 12) << 16 | (character >> 6 & 0x3F) << 8 | (character & 0x3F);
            int taken = Math.min(size, left);
            prefix = prefix << Byte.SIZE * taken | encoded >>> Byte.SIZE * (size - taken);
            left -= taken;
        }
        return prefix << Byte.SIZE * left;
    }
}

package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.value.Booleans;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/**
 * A term's value as two primitives: a tag, which says what kind of value it is, and a number. From its lowest bit on, a tag
 * holds the kind, two bits that an evaluator may use, the code of the datatype or language in a {@link TypeCodes}, and a
 * detail that depends on the kind.
 */
public final class Tags {
    /** No value: an unbound variable or an error. The whole tag is zero. */
    public static final int NONE = 0;

    /** For a blank node, an IRI and a string, the number is the {@link SortKeys sort key}. For the detail see {@link #hasLength}. */
    public static final int BLANK = 1;

    public static final int IRI = 2;

    /** A quoted triple. */
    public static final int TRIPLE = 3;

    /** An {@code xsd:string}. */
    public static final int STRING = 4;

    /** A string with a language tag. Its code is that of the language. */
    public static final int LANGUAGE_STRING = 5;

    /** The number is 0 or 1. */
    public static final int BOOLEAN = 6;

    /** An integer of any integer type that fits the number. */
    public static final int INTEGER = 7;

    /** The number is the digits, and the detail says how many of them follow the point. */
    public static final int DECIMAL = 8;

    /** The number of a float or a double holds the bits of a double. */
    public static final int FLOAT = 9;

    public static final int DOUBLE = 10;

    /** A date or a time. The number is its instant in microseconds, and the detail holds its type and time zone. */
    public static final int TIME = 11;

    /** Any other literal, also an ill-formed one and one whose value does not fit. The number is its sort key. */
    public static final int OTHER = 12;

    /** The detail of a text that does not {@link #hasLength}. */
    public static final int NO_LENGTH = (1 << 14) - 1;

    /** The most digits after the point of a {@link #DECIMAL}. Ten to this power fits a long. */
    public static final int MOST_SCALE = 18;

    public static final int MICROS_PER_SECOND = 1_000_000;

    static final int CODES = 1 << 12;

    private static final int KIND_MASK = 15;
    private static final int CODE_SHIFT = 6;
    private static final int DETAIL_SHIFT = 18;
    private static final int TYPE_BITS = 3;
    private static final int NANOS_PER_MICRO = 1000;

    /** Added to the minutes of a time zone, which leaves zero for a value without one. */
    private static final int OFFSET_BIAS = 1024;

    /** Instants within this many seconds of 1970 can be subtracted as microseconds. */
    private static final long MOST_SECONDS = 1L << 41;

    /** Doubles hold integers exactly up to here. */
    private static final long MOST_EXACT = 1L << 53;

    private static final DateTime.Type[] TIME_TYPES = DateTime.Type.values();
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(MOST_SCALE + 1).toArray();

    /** A tag with its number. */
    public record Tagged(int tag, long number) {}

    private Tags() {}

    /** The tag of these parts. */
    public static int of(int kind, int code, int detail) {
        return kind | code << CODE_SHIFT | detail << DETAIL_SHIFT;
    }

    /** One of the constants from {@link #NONE} to {@link #OTHER}. */
    public static int kind(int tag) {
        return tag & KIND_MASK;
    }

    /** The code of the literal's language if it has one, and otherwise of its datatype. */
    public static int code(int tag) {
        return tag >>> CODE_SHIFT & (CODES - 1);
    }

    /** See the kinds. */
    public static int detail(int tag) {
        return tag >>> DETAIL_SHIFT;
    }

    /** Whether it is a string, with or without a language. */
    public static boolean isText(int tag) {
        return (tag & (KIND_MASK - 1)) == STRING;
    }

    /**
     * Whether the detail of a text is its length. It then has no character from the surrogates on, so Java's count and order
     * of its units are those of its code points.
     */
    public static boolean hasLength(int tag) {
        return detail(tag) != NO_LENGTH;
    }

    /** Whether its number is that of an integer, a decimal, a float or a double. */
    public static boolean isNumber(int tag) {
        return kind(tag) >= INTEGER && kind(tag) <= DOUBLE;
    }

    /** Whether it is an integer or a decimal. An integer's detail is zero, so both are digits and a scale. */
    public static boolean isExact(int tag) {
        return kind(tag) == INTEGER || kind(tag) == DECIMAL;
    }

    /** Ten to a power of up to {@link #MOST_SCALE}. */
    public static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    /** The double that is nearest to a number of any of the four kinds. */
    public static double doubleOf(int tag, long number) {
        if (kind(tag) == INTEGER) {
            return (double) number;
        } else if (kind(tag) != DECIMAL) {
            return Double.longBitsToDouble(number);
        }
        return number > -MOST_EXACT && number < MOST_EXACT
                ? (double) number / (double) POWERS_OF_TEN[detail(tag)]
                : BigDecimal.valueOf(number, detail(tag)).doubleValue();
    }

    /** The type of a {@link #TIME}. */
    public static DateTime.Type timeType(int tag) {
        return TIME_TYPES[detail(tag) & ((1 << TYPE_BITS) - 1)];
    }

    /** Whether a {@link #TIME} has a time zone. */
    public static boolean hasOffset(int tag) {
        return detail(tag) >>> TYPE_BITS != 0;
    }

    /** Whether two of {@link #TIME} have one type, and either both or neither have a time zone. Their numbers then compare. */
    public static boolean areLikeTimes(int one, int other) {
        return (detail(one ^ other) & ((1 << TYPE_BITS) - 1)) == 0 && hasOffset(one) == hasOffset(other);
    }

    /** The seconds since 1970 began on the clock of a {@link #TIME}'s own time zone. */
    public static long localSeconds(int tag, long number) {
        long instant = Math.floorDiv(number, MICROS_PER_SECOND);
        return hasOffset(tag) ? instant + 60L * ((detail(tag) >>> TYPE_BITS) - OFFSET_BIAS) : instant;
    }

    /** The value of a {@link #TIME}. */
    public static DateTime timeOf(int tag, long number) {
        return new DateTime(
                timeType(tag),
                localSeconds(tag, number),
                Math.floorMod(number, MICROS_PER_SECOND) * NANOS_PER_MICRO,
                hasOffset(tag) ? (detail(tag) >>> TYPE_BITS) - OFFSET_BIAS : DateTime.NO_OFFSET);
    }

    /** {@link #BLANK}, {@link #IRI}, {@link #TRIPLE}, or {@link #OTHER} for any literal. */
    public static int nodeKindOf(Value term) {
        return term.isLiteral() ? OTHER : term.isIRI() ? IRI : term.isBNode() ? BLANK : TRIPLE;
    }

    /** The same from a term's tag. */
    static int nodeKind(int tag) {
        return kind(tag) > TRIPLE ? OTHER : kind(tag);
    }

    /** Parses a term. */
    public static Tagged parse(Value term, TypeCodes codes) {
        if (!(term instanceof Literal literal)) {
            return new Tagged(of(nodeKindOf(term), 0, lengthOf(term.stringValue())), SortKeys.of(term));
        }
        int code = codes.of(literal);
        boolean hasLanguage = literal.getLanguage().isPresent();
        if (hasLanguage || literal.getCoreDatatype() == CoreDatatype.XSD.STRING) {
            return new Tagged(
                    of(hasLanguage ? LANGUAGE_STRING : STRING, code, lengthOf(literal.getLabel())),
                    SortKeys.ofString(literal));
        }
        Tagged value = parseValue(literal, code);
        return value == null ? new Tagged(of(OTHER, code, 0), SortKeys.of(term)) : value;
    }

    /** A number in the form that {@link Numbers} gives, or null if it does not fit. */
    public static @Nullable Tagged ofNumber(Number number, int code) {
        if (number instanceof Long integer) {
            return new Tagged(of(INTEGER, code, 0), integer);
        } else if (number instanceof BigDecimal decimal) {
            boolean fits = decimal.scale() >= 0 && decimal.scale() <= MOST_SCALE && decimal.precision() <= MOST_SCALE;
            return fits
                    ? new Tagged(
                            of(DECIMAL, code, decimal.scale()),
                            decimal.scaleByPowerOfTen(decimal.scale()).longValue())
                    : null;
        }
        return Numbers.isFloating(number)
                ? new Tagged(
                        of(number instanceof Float ? FLOAT : DOUBLE, code, 0),
                        Double.doubleToRawLongBits(number.doubleValue()))
                : null;
    }

    /** The detail of a text. */
    public static int lengthOf(String text) {
        int length = Math.min(text.length(), NO_LENGTH);
        for (int at = 0; at < length; at++) {
            if (text.charAt(at) >= Character.MIN_SURROGATE) {
                return NO_LENGTH;
            }
        }
        return length;
    }

    private static @Nullable Tagged parseValue(Literal literal, int code) {
        Number number = Numbers.of(literal);
        if (number != null) {
            return ofNumber(number, code);
        }
        Boolean truth = Booleans.of(literal);
        if (truth != null) {
            return new Tagged(of(BOOLEAN, code, 0), truth ? 1 : 0);
        }
        DateTime time = DateTime.of(literal);
        return time == null ? null : ofTime(time, code);
    }

    /** A date or a time, or null if it does not fit. */
    public static @Nullable Tagged ofTime(DateTime time, int code) {
        if (time.nanos() % NANOS_PER_MICRO != 0 || Math.abs(time.seconds()) > MOST_SECONDS) {
            return null;
        }
        int zone = time.hasOffset() ? time.offset() + OFFSET_BIAS : 0;
        return new Tagged(
                of(TIME, code, zone << TYPE_BITS | time.type().ordinal()),
                time.instant() * MICROS_PER_SECOND + time.nanos() / NANOS_PER_MICRO);
    }
}

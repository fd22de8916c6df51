package io.github.rdf4jepp.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/**
 * Reads numeric literals. Java's types stand for XML Schema's: {@link Long} or, beyond its range, {@link BigInteger} for
 * an integer, {@link BigDecimal} for a decimal, and {@link Float} and {@link Double}.
 */
public final class Numbers {
    /** Any number of so many digits fits a long. */
    private static final int DIGITS_OF_LONG = 18;

    private Numbers() {}

    /** The literal's number, or null if its type is not numeric or its text is not of that type. */
    public static @Nullable Number of(Literal literal) {
        if (!(literal.getCoreDatatype() instanceof CoreDatatype.XSD type) || !type.isNumericDatatype()) {
            return null;
        }
        String text = literal.getLabel();
        return switch (type) {
            case DECIMAL -> parseDecimal(text);
            case DOUBLE -> parseDouble(text);
            case FLOAT -> parseFloat(text);
            default -> {
                Number integer = parseInteger(text);
                yield integer != null && isInRange(integer, type) ? integer : null;
            }
        };
    }

    /** The {@code xsd:integer} of this text, or null. */
    public static @Nullable Number parseInteger(String text) {
        int first = afterSign(text, 0);
        if (first == text.length() || afterDigits(text, first) != text.length()) {
            return null;
        }
        return text.length() - first <= DIGITS_OF_LONG ? (Number) Long.parseLong(text) : narrowed(new BigInteger(text));
    }

    /** The {@code xsd:decimal} of this text, or null. */
    public static @Nullable BigDecimal parseDecimal(String text) {
        return afterDecimal(text) == text.length() ? new BigDecimal(text) : null;
    }

    /** The {@code xsd:double} of this text, or null. */
    public static @Nullable Double parseDouble(String text) {
        return isScientific(text) ? Double.valueOf(text) : special(text);
    }

    /** The {@code xsd:float} of this text, or null. */
    public static @Nullable Float parseFloat(String text) {
        if (isScientific(text)) {
            return Float.valueOf(text);
        }
        Double special = special(text);
        return special == null ? null : special.floatValue();
    }

    /** The integer as a long, if it fits one. */
    public static Number narrowed(BigInteger integer) {
        return integer.bitLength() < Long.SIZE ? (Number) integer.longValue() : integer;
    }

    /** Whether it is a float or a double. */
    public static boolean isFloating(Number number) {
        return number instanceof Double || number instanceof Float;
    }

    /** A finite number as a decimal. A float or a double gives the shortest decimal that reads as the same double. */
    public static BigDecimal decimalOf(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        } else if (number instanceof BigInteger integer) {
            return new BigDecimal(integer);
        }
        return isFloating(number) ? BigDecimal.valueOf(number.doubleValue()) : BigDecimal.valueOf(number.longValue());
    }

    /**
     * A total order that agrees with SPARQL's {@code <} wherever that holds, with NaN last. That operator itself is not
     * transitive, since it rounds an integer before it compares it with a double.
     */
    public static int compare(Number one, Number other) {
        if (one instanceof Long left && other instanceof Long right) {
            return left.compareTo(right);
        }
        double left = one.doubleValue();
        double right = other.doubleValue();
        if (left != right) {
            return Double.compare(left, right);
        } else if (isFloating(one) && isFloating(other)) {
            return 0;
        } else if (Double.isInfinite(left) && (isFloating(one) || isFloating(other))) {
            return isFloating(one) == left > 0 ? 1 : -1;
        }
        return decimalOf(one).compareTo(decimalOf(other));
    }

    private static boolean isInRange(Number integer, CoreDatatype.XSD type) {
        boolean isLong = integer instanceof Long;
        long value = integer.longValue();
        int sign = isLong ? Long.signum(value) : ((BigInteger) integer).signum();
        return switch (type) {
            case LONG -> isLong;
            case INT -> isLong && value == (int) value;
            case SHORT -> isLong && value == (short) value;
            case BYTE -> isLong && value == (byte) value;
            case UNSIGNED_LONG -> sign >= 0 && (isLong || ((BigInteger) integer).bitLength() <= Long.SIZE);
            case UNSIGNED_INT -> isLong && value >>> Integer.SIZE == 0;
            case UNSIGNED_SHORT -> isLong && value >>> Short.SIZE == 0;
            case UNSIGNED_BYTE -> isLong && value >>> Byte.SIZE == 0;
            case POSITIVE_INTEGER -> sign > 0;
            case NEGATIVE_INTEGER -> sign < 0;
            case NON_POSITIVE_INTEGER -> sign <= 0;
            case NON_NEGATIVE_INTEGER -> sign >= 0;
            default -> true;
        };
    }

    private static @Nullable Double special(String text) {
        return switch (text) {
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            case "NaN" -> Double.NaN;
            default -> null;
        };
    }

    /** Java's parsers also take hexadecimal numbers, suffixes and spaces. */
    private static boolean isScientific(String text) {
        int end = afterDecimal(text);
        if (end < 0 || end == text.length()) {
            return end >= 0;
        }
        int exponent = afterSign(text, end + 1);
        return (text.charAt(end) == 'e' || text.charAt(end) == 'E')
                && exponent < text.length()
                && afterDigits(text, exponent) == text.length();
    }

    /** Where the decimal that begins the text ends, or -1 if there is none. */
    private static int afterDecimal(String text) {
        int first = afterSign(text, 0);
        int point = afterDigits(text, first);
        boolean hasPoint = point < text.length() && text.charAt(point) == '.';
        int end = hasPoint ? afterDigits(text, point + 1) : point;
        return end - first > (hasPoint ? 1 : 0) ? end : -1;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}

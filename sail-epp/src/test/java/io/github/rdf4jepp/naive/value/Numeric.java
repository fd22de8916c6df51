package io.github.rdf4jepp.naive.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/**
 * A number.
 *
 * @param rank the index of its type in {@link #TYPES}
 * @param exact the value of an integer or a decimal
 * @param inexact that of a float or a double
 */
record Numeric(int rank, BigDecimal exact, double inexact) {
    static final List<String> TYPES = List.of("integer", "decimal", "float", "double");

    /** The types that are derived from integer, with their bounds. */
    static final Map<String, String> RANGES = Map.ofEntries(
            Map.entry("long", "-9223372036854775808 9223372036854775807"),
            Map.entry("int", "-2147483648 2147483647"),
            Map.entry("short", "-32768 32767"),
            Map.entry("byte", "-128 127"),
            Map.entry("unsignedLong", "0 18446744073709551615"),
            Map.entry("unsignedInt", "0 4294967295"),
            Map.entry("unsignedShort", "0 65535"),
            Map.entry("unsignedByte", "0 255"),
            Map.entry("positiveInteger", "1 1e99999"),
            Map.entry("nonNegativeInteger", "0 1e99999"),
            Map.entry("negativeInteger", "-1e99999 -1"),
            Map.entry("nonPositiveInteger", "-1e99999 0"));

    private static final int FLOAT = 2;
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");
    private static final Pattern FLOATING = Pattern.compile(DECIMAL + "([eE][-+]?\\d+)?|[-+]?INF|NaN");
    private static final BigDecimal HALF = new BigDecimal("0.5");

    static boolean isType(String type) {
        return TYPES.contains(type) || RANGES.containsKey(type);
    }

    /** Null unless the term is a well-typed number. */
    static Numeric of(Value term) {
        String type = Literals.type(term);
        String text = term.stringValue();
        int rank = RANGES.containsKey(type) ? 0 : TYPES.indexOf(type);
        if (rank >= FLOAT && FLOATING.matcher(text).matches()) {
            text = text.replace("INF", "Infinity");
            return inexact(rank, rank == FLOAT ? Float.parseFloat(text) : Double.parseDouble(text));
        } else if (!(rank == 0 && INTEGER.matcher(text).matches())
                && !(rank == 1 && DECIMAL.matcher(text).matches())) {
            return null;
        }
        BigDecimal value = new BigDecimal(text);
        String[] bounds = RANGES.getOrDefault(type, text + " " + text).split(" ", -1);
        return value.compareTo(new BigDecimal(bounds[0])) < 0 || value.compareTo(new BigDecimal(bounds[1])) > 0
                ? null
                : exact(rank, value);
    }

    static Numeric required(Value term) {
        Numeric number = of(term);
        TypeError.unless(number != null);
        return number;
    }

    static Numeric exact(int rank, BigDecimal value) {
        return new Numeric(rank, new BigDecimal(value.toPlainString()), 0);
    }

    /** One operation on two floats gives the same float when it is done in doubles and rounded again. */
    private static Numeric inexact(int rank, double value) {
        return new Numeric(rank, null, rank == FLOAT ? (float) value : value);
    }

    boolean isExact() {
        return rank < FLOAT;
    }

    boolean isNaN() {
        return Double.isNaN(inexact);
    }

    boolean isTrue() {
        return isExact() ? exact.signum() != 0 : inexact != 0 && !isNaN();
    }

    /** As a float or a double. */
    Numeric promoted(int to) {
        if (!isExact()) {
            return inexact(to, inexact);
        }
        return inexact(to, to == FLOAT ? Float.parseFloat(exact.toString()) : Double.parseDouble(exact.toString()));
    }

    /** The decimal with which it is written. */
    BigDecimal digits() {
        TypeError.unless(Double.isFinite(inexact));
        return isExact() ? exact : new BigDecimal(literal().getLabel()).stripTrailingZeros();
    }

    Numeric apply(char operator, Numeric other) {
        int common = Math.max(rank, other.rank);
        if (common >= FLOAT) {
            double left = promoted(common).inexact;
            double right = other.promoted(common).inexact;
            return inexact(
                    common,
                    switch (operator) {
                        case '+' -> left + right;
                        case '-' -> left - right;
                        case '*' -> left * right;
                        default -> left / right;
                    });
        }
        return switch (operator) {
            case '+' -> exact(common, exact.add(other.exact));
            case '-' -> exact(common, exact.subtract(other.exact));
            case '*' -> exact(common, exact.multiply(other.exact));
            default -> exact(1, quotient(exact, other.exact));
        };
    }

    static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
        TypeError.unless(divisor.signum() != 0);
        try {
            return dividend.divide(divisor);
        } catch (ArithmeticException endless) {
            return dividend.divide(divisor, 24, RoundingMode.HALF_UP);
        }
    }

    /** Null if either is NaN. */
    Integer order(Numeric other) {
        int common = Math.max(rank, other.rank);
        if (common < FLOAT) {
            return exact.compareTo(other.exact);
        }
        return isNaN() || other.isNaN()
                ? null
                : Double.compare(promoted(common).inexact + 0.0, other.promoted(common).inexact + 0.0);
    }

    /** {@code ABS}, {@code CEIL}, {@code FLOOR} or {@code ROUND}. */
    Numeric function(String name) {
        if (name.equals("ABS")) {
            return isExact() ? exact(rank, exact.abs()) : inexact(rank, Math.abs(inexact));
        } else if (!Double.isFinite(inexact)) {
            return this;
        }
        BigDecimal value = isExact() ? exact : new BigDecimal(inexact);
        BigDecimal whole = (name.equals("ROUND") ? value.add(HALF) : value)
                .setScale(0, name.equals("CEIL") ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return isExact() ? exact(rank, whole) : inexact(rank, Math.copySign(whole.doubleValue(), inexact));
    }

    Literal literal() {
        String label = isExact()
                ? exact.toPlainString()
                : rank == FLOAT ? Float.toString((float) inexact) : Double.toString(inexact);
        return Literals.typed(label.replace("Infinity", "INF"), TYPES.get(rank));
    }

    /** The cast to a string. */
    String canonical() {
        if (!isExact() && (inexact == 0 || !Double.isFinite(inexact))) {
            return literal().getLabel().replace(".0", "");
        }
        BigDecimal value = digits().stripTrailingZeros();
        int exponent = value.precision() - value.scale() - 1;
        if (isExact() || (exponent >= -6 && exponent < 6)) {
            return value.toPlainString();
        }
        String mantissa = value.scaleByPowerOfTen(-exponent).toPlainString();
        return mantissa + (mantissa.contains(".") ? "E" : ".0E") + exponent;
    }
}

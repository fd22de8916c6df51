package io.github.rdf4jepp.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.jspecify.annotations.Nullable;

/**
 * XPath's operators and functions on numbers, in the Java types of {@link Numbers}. Integers and decimals are exact, and a
 * decimal keeps its trailing zeros: 1.50 + 1.50 is spelt 3.00.
 */
public final class Arithmetic {
    /** The places of a quotient that does not end. XPath leaves this open, and RDF4J has as many. */
    private static final int PLACES_OF_QUOTIENT = 24;

    /** A longer product overflows. A few squarings would otherwise outlast any time limit within one multiplication. */
    private static final int MOST_DIGITS = 100_000;

    private static final BigInteger FIVE = BigInteger.valueOf(5);

    private Arithmetic() {}

    /** The operator on any two terms: numbers, or what {@link Temporal#apply} takes. */
    public static @Nullable Literal apply(MathOp operator, Value left, Value right) {
        if (!(left instanceof Literal one) || !(right instanceof Literal other)) {
            return null;
        }
        Number leftNumber = Numbers.of(one);
        Number rightNumber = Numbers.of(other);
        if (leftNumber == null || rightNumber == null) {
            return Temporal.apply(operator, one, other);
        }
        Number result = apply(operator, leftNumber, rightNumber);
        return result == null ? null : literal(result);
    }

    /** The operator on two numbers. It is null for an exact division by zero, and for an overflow. */
    public static @Nullable Number apply(MathOp operator, Number left, Number right) {
        return switch (operator) {
            case PLUS -> add(left, right);
            case MINUS -> subtract(left, right);
            case MULTIPLY -> multiply(left, right);
            case DIVIDE -> divide(left, right);
        };
    }

    /** The sum. */
    public static Number add(Number left, Number right) {
        if (left instanceof Long one && right instanceof Long other) {
            long sum = one + other;
            if (((one ^ sum) & (other ^ sum)) >= 0) {
                return sum;
            }
        }
        return switch (promotedType(left, right)) {
            case DOUBLE -> (Number) (left.doubleValue() + right.doubleValue());
            case FLOAT -> (Number) (left.floatValue() + right.floatValue());
            case DECIMAL -> Numbers.decimalOf(left).add(Numbers.decimalOf(right));
            default -> Numbers.narrowed(widened(left).add(widened(right)));
        };
    }

    /** The difference. */
    public static Number subtract(Number left, Number right) {
        // An exact zero has no sign, so it is promoted before it is negated.
        return switch (promotedType(left, right)) {
            case DOUBLE -> (Number) (left.doubleValue() - right.doubleValue());
            case FLOAT -> (Number) (left.floatValue() - right.floatValue());
            default -> add(left, negate(right));
        };
    }

    /** The product, or null if it overflows. */
    public static @Nullable Number multiply(Number left, Number right) {
        if (left instanceof Long one && right instanceof Long other) {
            long product = one * other;
            if (Math.multiplyHigh(one, other) == product >> (Long.SIZE - 1)) {
                return product;
            }
        }
        CoreDatatype.XSD type = promotedType(left, right);
        if (type == CoreDatatype.XSD.DOUBLE) {
            return left.doubleValue() * right.doubleValue();
        } else if (type == CoreDatatype.XSD.FLOAT) {
            return left.floatValue() * right.floatValue();
        }
        BigDecimal one = Numbers.decimalOf(left);
        BigDecimal other = Numbers.decimalOf(right);
        if (overflows(one, other)) {
            return null;
        }
        BigDecimal product = one.multiply(other);
        return type == CoreDatatype.XSD.DECIMAL ? product : Numbers.narrowed(product.toBigInteger());
    }

    /** The quotient, which for two integers is a decimal. It is null for an exact division by zero. */
    public static @Nullable Number divide(Number left, Number right) {
        return switch (promotedType(left, right)) {
            case DOUBLE -> (Number) (left.doubleValue() / right.doubleValue());
            case FLOAT -> (Number) (left.floatValue() / right.floatValue());
            default -> quotient(Numbers.decimalOf(left), Numbers.decimalOf(right));
        };
    }

    static @Nullable BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
        if (divisor.signum() == 0 || overflows(dividend, divisor)) {
            return null;
        } else if (!ends(dividend.unscaledValue(), divisor.unscaledValue())) {
            return dividend.divide(divisor, PLACES_OF_QUOTIENT, RoundingMode.HALF_UP);
        }
        BigDecimal exact = dividend.divide(divisor);
        return exact.scale() < 0 ? exact.setScale(0, RoundingMode.UNNECESSARY) : exact;
    }

    /** A fraction ends if its numerator cancels all factors of its denominator other than 2 and 5. */
    private static boolean ends(BigInteger numerator, BigInteger denominator) {
        BigInteger odd = denominator.abs().shiftRight(denominator.getLowestSetBit());
        if (odd.bitLength() < Long.SIZE && numerator.bitLength() < Long.SIZE) {
            long rest = odd.longValue();
            while (rest % 5 == 0) {
                rest /= 5;
            }
            return numerator.longValue() % rest == 0;
        }
        return numerator.multiply(FIVE.pow(odd.bitLength() / 2)).mod(odd).signum() == 0;
    }

    private static boolean overflows(BigDecimal one, BigDecimal other) {
        return Math.max(one.precision(), one.scale()) + Math.max(other.precision(), other.scale()) > MOST_DIGITS;
    }

    /** Unary minus. */
    public static Number negate(Number number) {
        if (number instanceof Long value && value != Long.MIN_VALUE) {
            return -value;
        }
        return switch (datatype(number)) {
            case DOUBLE -> (Number) (-number.doubleValue());
            case FLOAT -> (Number) (-number.floatValue());
            case DECIMAL -> ((BigDecimal) number).negate();
            default -> Numbers.narrowed(widened(number).negate());
        };
    }

    /** {@code ABS}. */
    public static Number abs(Number number) {
        boolean isNegative = number instanceof BigDecimal decimal
                ? decimal.signum() < 0
                : Math.copySign(1, number.doubleValue()) < 0;
        return isNegative ? negate(number) : number;
    }

    /** {@code CEIL}. */
    public static Number ceil(Number number) {
        return number instanceof BigDecimal decimal
                ? decimal.setScale(0, RoundingMode.CEILING)
                : inTypeOf(number, Math.ceil(number.doubleValue()));
    }

    /** {@code FLOOR}. */
    public static Number floor(Number number) {
        return number instanceof BigDecimal decimal
                ? decimal.setScale(0, RoundingMode.FLOOR)
                : inTypeOf(number, Math.floor(number.doubleValue()));
    }

    /** {@code ROUND}: a half goes towards positive infinity. */
    public static Number round(Number number) {
        return number instanceof BigDecimal decimal ? round(decimal) : inTypeOf(number, round(number.doubleValue()));
    }

    /** {@code ROUND} of a double. Adding a half first would itself round, for 0.49999999999999994 and for large values. */
    public static double round(double value) {
        double floor = Math.floor(value);
        return Math.copySign(value - floor >= 0.5 ? floor + 1 : floor, value);
    }

    static BigDecimal round(BigDecimal value) {
        return value.setScale(0, value.signum() < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP);
    }

    /** An integer is whole already, and stays as it is. */
    private static Number inTypeOf(Number number, double whole) {
        if (number instanceof Float) {
            return (float) whole;
        }
        return number instanceof Double ? (Number) whole : number;
    }

    /** The type in which an operator takes both numbers: integer, decimal, float or double. */
    public static CoreDatatype.XSD promotedType(Number one, Number other) {
        if (one instanceof Double || other instanceof Double) {
            return CoreDatatype.XSD.DOUBLE;
        } else if (one instanceof Float || other instanceof Float) {
            return CoreDatatype.XSD.FLOAT;
        }
        return one instanceof BigDecimal || other instanceof BigDecimal
                ? CoreDatatype.XSD.DECIMAL
                : CoreDatatype.XSD.INTEGER;
    }

    /** The datatype of a result. */
    public static CoreDatatype.XSD datatype(Number number) {
        return promotedType(number, number);
    }

    /** The literal that spells a result, as RDF4J spells it. */
    public static Literal literal(Number number) {
        return SimpleValueFactory.getInstance().createLiteral(label(number), datatype(number));
    }

    /** The text of {@link #literal}. */
    public static String label(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (Numbers.isFloating(number) && Double.isInfinite(number.doubleValue())) {
            return number.doubleValue() > 0 ? "INF" : "-INF";
        }
        return number.toString();
    }

    private static BigInteger widened(Number integer) {
        return integer instanceof BigInteger big ? big : BigInteger.valueOf(integer.longValue());
    }
}

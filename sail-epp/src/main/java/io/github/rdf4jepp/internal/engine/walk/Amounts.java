package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/**
 * Arithmetic on costs, as SPARQL's {@code +} does it, with each cost in one {@code long}. Integers and decimals are exact,
 * so that 0.1 + 0.2 ties with 0.3. The top bits say what the rest is:
 *
 * <ul>
 *   <li>000: millionths, and then three bits that are 0 for an integer and else one more than a decimal's scale
 *   <li>010: the index of an integer or decimal that does not fit that
 *   <li>011: a float
 *   <li>1: a double
 * </ul>
 */
final class Amounts {
    static final long ZERO = 0;

    /** No cost. As a double it would be NaN, which no cost is. */
    static final long NONE = -1;

    private static final int KIND_SHIFT = 61;
    private static final long KIND = -1L << KIND_SHIFT;
    private static final long LARGE = 2L << KIND_SHIFT;
    private static final long FLOAT = 3L << KIND_SHIFT;
    private static final long DOUBLE = Long.MIN_VALUE;
    private static final int TAG_BITS = 3;
    private static final long TAG = (1 << TAG_BITS) - 1;
    private static final int SCALE = 6;
    private static final long UNIT = 1_000_000;
    private static final long LARGEST_PLAIN = (1L << KIND_SHIFT - TAG_BITS) / UNIT - 1;
    private static final int BYTES_PER_LARGE = 200;

    private final Guard guard;
    private final List<Exact> large = new ArrayList<>();
    private final Map<Exact, Integer> indexes = new HashMap<>();

    private record Exact(BigDecimal value, boolean isInteger) {}

    Amounts(Guard guard) {
        this.guard = guard;
    }

    /** {@link #NONE} for a negative number. */
    long of(long integer) {
        return integer >= 0 && integer <= LARGEST_PLAIN
                ? integer * UNIT << TAG_BITS
                : of(BigDecimal.valueOf(integer), true);
    }

    /** {@link #NONE} for a term that is negative or no number. */
    long of(Value term) {
        if (!(term instanceof Literal literal)
                || !XMLDatatypeUtil.isNumericDatatype(literal.getDatatype())
                || !XMLDatatypeUtil.isValidValue(literal.getLabel(), literal.getDatatype())) {
            return NONE;
        } else if (literal.getCoreDatatype() == CoreDatatype.XSD.DOUBLE) {
            return ofDouble(XMLDatatypeUtil.parseDouble(literal.getLabel().strip()));
        } else if (literal.getCoreDatatype() == CoreDatatype.XSD.FLOAT) {
            return ofFloat(XMLDatatypeUtil.parseFloat(literal.getLabel().strip()));
        }
        return of(new BigDecimal(literal.getLabel().strip()), literal.getCoreDatatype() != CoreDatatype.XSD.DECIMAL);
    }

    /** The millionths of an amount that is held as such. Any other gives 2^58 or more. */
    static long millionths(long amount) {
        return amount >>> TAG_BITS;
    }

    static long ofMillionths(long millionths) {
        return millionths << TAG_BITS | SCALE + 1;
    }

    long add(long left, long right) {
        long sum = left + right;
        boolean areIntegers = ((left | right) & (TAG | KIND) | sum & KIND) == 0;
        return areIntegers ? sum : addOthers(left, right);
    }

    private long addOthers(long left, long right) {
        long sum = (left & ~TAG) + (right & ~TAG);
        if (((left | right | sum) & KIND) == 0) {
            return sum | Math.max(left & TAG, right & TAG);
        } else if (left < 0 || right < 0) {
            return ofDouble(asDouble(left) + asDouble(right));
        } else if (left >= FLOAT || right >= FLOAT) {
            return ofFloat((float) asDouble(left) + (float) asDouble(right));
        }
        Exact first = exact(left);
        Exact second = exact(right);
        return of(first.value.add(second.value), first.isInteger && second.isInteger);
    }

    int compare(long left, long right) {
        return ((left | right) & KIND) == 0
                ? Long.signum(millionths(left) - millionths(right))
                : compareOthers(left, right);
    }

    private int compareOthers(long left, long right) {
        return isExact(left) && isExact(right)
                ? exact(left).value.compareTo(exact(right).value)
                : Double.compare(asDouble(left), asDouble(right));
    }

    /** The order of walks: by cost, and then by length. */
    int compare(long cost, long length, long otherCost, long otherLength) {
        int byCost = cost == otherCost ? 0 : compare(cost, otherCost);
        return byCost == 0 ? Long.compare(length, otherLength) : byCost;
    }

    /** Equal sums of amounts that all have one spelling are the same term. */
    int spelling(long amount) {
        if (!isExact(amount)) {
            return amount < 0 ? -1 : -2;
        } else if (amount < LARGE) {
            return (int) (amount & TAG);
        }
        return exact(amount).isInteger ? 0 : exact(amount).value.scale() + 1;
    }

    Literal literal(long amount) {
        ValueFactory values = SimpleValueFactory.getInstance();
        if (!isExact(amount)) {
            return amount < 0 ? values.createLiteral(asDouble(amount)) : values.createLiteral((float) asDouble(amount));
        } else if ((amount & (KIND | TAG)) == 0) {
            return values.createLiteral(Long.toString(millionths(amount) / UNIT), CoreDatatype.XSD.INTEGER);
        }
        Exact exact = exact(amount);
        return values.createLiteral(
                exact.value.toPlainString(), exact.isInteger ? CoreDatatype.XSD.INTEGER : CoreDatatype.XSD.DECIMAL);
    }

    private long of(BigDecimal value, boolean isInteger) {
        if (value.signum() < 0) {
            return NONE;
        } else if (value.scale() <= SCALE && value.compareTo(BigDecimal.valueOf(LARGEST_PLAIN)) <= 0) {
            return value.movePointRight(SCALE).longValueExact() << TAG_BITS | (isInteger ? 0 : value.scale() + 1);
        }
        return LARGE
                | indexes.computeIfAbsent(new Exact(value, isInteger), exact -> {
                    guard.charge(BYTES_PER_LARGE + (long) value.precision());
                    large.add(exact);
                    return large.size() - 1;
                });
    }

    private static long ofDouble(double value) {
        return value >= 0 ? DOUBLE | Double.doubleToLongBits(value) : NONE;
    }

    private static long ofFloat(float value) {
        return value >= 0 ? FLOAT | Float.floatToIntBits(Math.abs(value)) : NONE;
    }

    private static boolean isExact(long amount) {
        return amount >= 0 && amount < FLOAT;
    }

    private Exact exact(long amount) {
        if (amount >= LARGE) {
            return large.get((int) amount);
        }
        int tag = (int) (amount & TAG);
        return new Exact(
                BigDecimal.valueOf(amount >> TAG_BITS, SCALE).setScale(Math.max(0, tag - 1), RoundingMode.UNNECESSARY),
                tag == 0);
    }

    private double asDouble(long amount) {
        if (amount < 0) {
            return Double.longBitsToDouble(amount & ~DOUBLE);
        } else if (amount >= FLOAT) {
            return Float.intBitsToFloat((int) amount);
        }
        return amount >= LARGE ? exact(amount).value.doubleValue() : (double) (amount >> TAG_BITS) / UNIT;
    }
}

package io.github.rdf4jepp.internal.value;

import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.math.BigDecimal;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL's comparison operators, and the effective boolean value. RDF4J's mode STANDARD answers three kinds of comparison
 * that are errors in its mode STRICT: of durations, the order of dates of two types, and {@code =} between a string, a
 * number and a date.
 */
public final class Comparisons {
    private Comparisons() {}

    /** The operator on any two terms. */
    public static @Nullable Boolean compare(CompareOp operator, Value left, Value right, boolean isStrict) {
        if (left instanceof Literal one && right instanceof Literal other) {
            return compareLiterals(operator, one, other, isStrict);
        } else if (!isEquality(operator)) {
            return null;
        }
        return asAnswer(
                operator,
                TripleTerms.is(left) && TripleTerms.is(right)
                        ? equalTriples(left, right, isStrict)
                        : (Boolean) left.equals(right));
    }

    /** {@code =} on any two terms. */
    public static @Nullable Boolean equal(Value left, Value right, boolean isStrict) {
        return compare(CompareOp.EQ, left, right, isStrict);
    }

    /** The operator on two numbers, after promotion. With NaN only {@code !=} holds. */
    public static boolean compare(CompareOp operator, Number left, Number right) {
        if (left instanceof Long one && right instanceof Long other) {
            return holds(operator, one.compareTo(other));
        }
        return switch (Arithmetic.promotedType(left, right)) {
            case DOUBLE -> compareDoubles(operator, left.doubleValue(), right.doubleValue());
            case FLOAT -> compareDoubles(operator, left.floatValue(), right.floatValue());
            default -> holds(operator, Numbers.decimalOf(left).compareTo(Numbers.decimalOf(right)));
        };
    }

    /** The operator on two dates or times. */
    public static @Nullable Boolean compare(CompareOp operator, DateTime left, DateTime right, boolean isStrict) {
        if (left.type() != right.type() && (isStrict || isEquality(operator))) {
            return isEquality(operator) ? operator == CompareOp.NE : null;
        }
        Integer order = Temporal.compare(left, right);
        return order == null ? null : holds(operator, order);
    }

    /** Whether the operator holds of two values whose order has this sign. */
    public static boolean holds(CompareOp operator, int order) {
        return switch (operator) {
            case EQ -> order == 0;
            case NE -> order != 0;
            case LT -> order < 0;
            case LE -> order <= 0;
            case GE -> order >= 0;
            case GT -> order > 0;
        };
    }

    /** What a term counts as in {@code FILTER}. An ill-typed number or boolean is false. */
    public static @Nullable Boolean effectiveBooleanValue(Value term) {
        if (!(term instanceof Literal literal)) {
            return null;
        } else if (Strings.isString(literal)) {
            return !literal.getLabel().isEmpty();
        } else if (literal.getCoreDatatype() == CoreDatatype.XSD.BOOLEAN) {
            return Boolean.TRUE.equals(Booleans.of(literal));
        } else if (literal.getCoreDatatype() instanceof CoreDatatype.XSD type && type.isNumericDatatype()) {
            Number number = Numbers.of(literal);
            return number != null && effectiveBooleanValue(number);
        }
        return null;
    }

    /** Zero and NaN are false. */
    public static boolean effectiveBooleanValue(Number number) {
        return number instanceof BigDecimal decimal ? decimal.signum() != 0 : Math.abs(number.doubleValue()) > 0;
    }

    private static boolean compareDoubles(CompareOp operator, double left, double right) {
        if (Double.isNaN(left) || Double.isNaN(right)) {
            return operator == CompareOp.NE;
        }
        return holds(operator, left == right ? 0 : Double.compare(left, right));
    }

    private static @Nullable Boolean compareLiterals(
            CompareOp operator, Literal left, Literal right, boolean isStrict) {
        Object one = valueOf(left, isStrict);
        Object other = valueOf(right, isStrict);
        if (one instanceof Number leftNumber && other instanceof Number rightNumber) {
            return compare(operator, leftNumber, rightNumber);
        } else if (one instanceof String leftText && other instanceof String rightText) {
            return holds(operator, Strings.compare(leftText, rightText));
        } else if (one instanceof DateTime leftTime && other instanceof DateTime rightTime) {
            return compare(operator, leftTime, rightTime, isStrict);
        } else if (one instanceof Boolean leftTruth && other instanceof Boolean rightTruth) {
            return holds(operator, leftTruth.compareTo(rightTruth));
        } else if (one instanceof Duration leftDuration && other instanceof Duration rightDuration) {
            return compareDurations(operator, leftDuration, rightDuration);
        } else if (!isEquality(operator)) {
            return null;
        }
        boolean areDisjoint = !isStrict && isDisjointFromOthers(one) && isDisjointFromOthers(other);
        return asAnswer(operator, areDisjoint ? Boolean.FALSE : equalAsTerms(left, right));
    }

    private static @Nullable Object valueOf(Literal literal, boolean isStrict) {
        CoreDatatype type = literal.getCoreDatatype();
        if (type == CoreDatatype.XSD.STRING) {
            return literal.getLabel();
        }
        return isStrict && Duration.Type.of(type) != null ? null : Casts.valueOf(literal);
    }

    private static boolean isDisjointFromOthers(@Nullable Object value) {
        return value instanceof String || value instanceof Number || value instanceof DateTime;
    }

    private static @Nullable Boolean compareDurations(CompareOp operator, Duration left, Duration right) {
        Integer order = Temporal.compare(left, right);
        if (order == null) {
            return isEquality(operator) ? operator == CompareOp.NE : null;
        }
        return holds(operator, order);
    }

    /** Two spellings of a datatype that is not understood may still be one value, unless one has a language tag. */
    private static @Nullable Boolean equalAsTerms(Literal left, Literal right) {
        if (left.equals(right)) {
            return true;
        }
        return LanguageTags.of(left).isPresent() || LanguageTags.of(right).isPresent() ? false : null;
    }

    private static @Nullable Boolean equalTriples(Value left, Value right, boolean isStrict) {
        Boolean subjects = equal(TripleTerms.subject(left), TripleTerms.subject(right), isStrict);
        Boolean objects = equal(TripleTerms.object(left), TripleTerms.object(right), isStrict);
        if (Boolean.FALSE.equals(subjects)
                || Boolean.FALSE.equals(objects)
                || !TripleTerms.predicate(left).equals(TripleTerms.predicate(right))) {
            return false;
        }
        return subjects == null ? null : objects;
    }

    private static @Nullable Boolean asAnswer(CompareOp operator, @Nullable Boolean areEqual) {
        return areEqual == null ? null : areEqual == (operator == CompareOp.EQ);
    }

    private static boolean isEquality(CompareOp operator) {
        return operator == CompareOp.EQ || operator == CompareOp.NE;
    }
}

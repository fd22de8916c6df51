package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.Comparisons;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Strings;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;

/** One comparison operator, on two values at a time. What the tags and numbers do not decide goes to {@link Comparisons}. */
final class Comparer {
    /** The bits of a tag that hold its kind and its detail. */
    private static final int KIND_AND_DETAIL = Tags.of(Tags.kind(-1), 0, Tags.NO_LENGTH);

    /** A bit for each kind whose numbers are in the order of its values, as long as their details are equal. */
    private static final int ORDERED_BY_NUMBER =
            1 << Tags.BOOLEAN | 1 << Tags.INTEGER | 1 << Tags.DECIMAL | 1 << Tags.TIME;

    private final Workspace space;
    private final CompareOp operator;
    private final boolean isEquation;

    /** A bit each for less, equal and greater, which is set if the operator then holds. */
    private final int outcomes;

    Comparer(Workspace space, CompareOp operator) {
        this.space = space;
        this.operator = operator;
        this.isEquation = operator == CompareOp.EQ || operator == CompareOp.NE;
        this.outcomes = (Comparisons.holds(operator, -1) ? 0b001 : 0)
                | (Comparisons.holds(operator, 0) ? 0b010 : 0)
                | (Comparisons.holds(operator, 1) ? 0b100 : 0);
    }

    /** The truth value for a row of one vector and a row of another. */
    byte compare(ValueVector left, int row, ValueVector right, int otherRow) {
        int tag = left.tags[row];
        if (((tag ^ right.tags[otherRow]) & KIND_AND_DETAIL) == 0 && (ORDERED_BY_NUMBER >> Tags.kind(tag) & 1) != 0) {
            return byOrder(left.numbers[row], right.numbers[otherRow]);
        }
        return compareUnlike(left, row, right, otherRow);
    }

    /** The truth value for two terms that are known to be equal, or to differ. The operator must be an equation. */
    byte byEquality(boolean areEqual) {
        return (byte) (outcomes >> (areEqual ? 1 : 0) & 1);
    }

    private byte byOrder(long one, long other) {
        return (byte) (outcomes >> ((one >= other ? 1 : 0) + (one > other ? 1 : 0)) & 1);
    }

    private byte compareUnlike(ValueVector left, int row, ValueVector right, int otherRow) {
        int tag = left.tags[row];
        int otherTag = right.tags[otherRow];
        int kind = Tags.kind(tag);
        int otherKind = Tags.kind(otherTag);
        if (kind == Tags.NONE || otherKind == Tags.NONE) {
            return Evaluator.ERROR;
        } else if (Tags.isNumber(tag) && Tags.isNumber(otherTag)) {
            return compareNumbers(left, row, right, otherRow);
        } else if (kind == Tags.STRING && otherKind == Tags.STRING) {
            return isEquation
                    ? byEquality(haveEqualText(left, row, right, otherRow))
                    : byOrder(orderOfStrings(left, row, right, otherRow), 0);
        } else if (kind == Tags.TIME && otherKind == Tags.TIME) {
            return Tags.areLikeTimes(tag, otherTag)
                    ? byOrder(left.numbers[row], right.numbers[otherRow])
                    : compareTimes(Tags.timeOf(tag, left.numbers[row]), Tags.timeOf(otherTag, right.numbers[otherRow]));
        }
        return compareOthers(left, row, right, otherRow);
    }

    private byte compareOthers(ValueVector left, int row, ValueVector right, int otherRow) {
        int tag = left.tags[row];
        int otherTag = right.tags[otherRow];
        int kind = Tags.kind(tag);
        int otherKind = Tags.kind(otherTag);
        if (equalsOnlyItself(kind) || equalsOnlyItself(otherKind)) {
            return isEquation
                    ? byEquality(kind == otherKind
                            && haveEqualText(left, row, right, otherRow)
                            && (kind != Tags.LANGUAGE_STRING || left.hasLanguageOf(row, right, otherRow)))
                    : Evaluator.ERROR;
        } else if (kind != otherKind && isStringNumberOrTime(tag) && isStringNumberOrTime(otherTag)) {
            return isEquation && !space.isStrict() ? byEquality(false) : Evaluator.ERROR;
        }
        Number one = left.number(row);
        Number other = one == null ? null : right.number(otherRow);
        return one != null && other != null
                ? Evaluator.truthOf(Comparisons.compare(operator, one, other))
                : compareTerms(left.term(row), right.term(otherRow));
    }

    private byte compareNumbers(ValueVector left, int row, ValueVector right, int otherRow) {
        int tag = left.tags[row];
        int otherTag = right.tags[otherRow];
        long one = left.numbers[row];
        long other = right.numbers[otherRow];
        if (Tags.isExact(tag) && Tags.isExact(otherTag)) {
            int scale = Math.max(Tags.detail(tag), Tags.detail(otherTag));
            long first = Digits.shifted(one, scale - Tags.detail(tag));
            long second = Digits.shifted(other, scale - Tags.detail(otherTag));
            if (first != Digits.OVERFLOW && second != Digits.OVERFLOW) {
                return byOrder(first, second);
            }
        } else if (Tags.kind(tag) == Tags.DOUBLE
                || Tags.kind(otherTag) == Tags.DOUBLE
                || Tags.kind(tag) == Tags.kind(otherTag)) {
            double first = Tags.doubleOf(tag, one);
            double second = Tags.doubleOf(otherTag, other);
            return Double.isNaN(first) || Double.isNaN(second)
                    ? Evaluator.truthOf(operator == CompareOp.NE)
                    : (byte) (outcomes >> ((first >= second ? 1 : 0) + (first > second ? 1 : 0)) & 1);
        }
        return Evaluator.truthOf(Comparisons.compare(
                operator, Objects.requireNonNull(left.number(row)), Objects.requireNonNull(right.number(otherRow))));
    }

    private byte compareTimes(DateTime one, DateTime other) {
        boolean isStrict = one.type() == other.type() || space.isStrict();
        return Evaluator.truthOf(Comparisons.compare(operator, one, other, isStrict));
    }

    /** The mode STANDARD only answers what is an error in the mode STRICT, so the mode seldom has to be known. */
    private byte compareTerms(Value left, Value right) {
        space.guard.check();
        Boolean holds = Comparisons.compare(operator, left, right, true);
        return Evaluator.truthOf(
                holds == null && !space.isStrict() ? Comparisons.compare(operator, left, right, false) : holds);
    }

    private static boolean equalsOnlyItself(int kind) {
        return kind == Tags.IRI || kind == Tags.BLANK || kind == Tags.LANGUAGE_STRING;
    }

    private static boolean isStringNumberOrTime(int tag) {
        return Tags.kind(tag) == Tags.STRING || Tags.kind(tag) == Tags.TIME || Tags.isNumber(tag);
    }

    /** For two values of one kind. It may also say no if their languages differ. */
    private static boolean haveEqualText(ValueVector left, int row, ValueVector right, int otherRow) {
        int tag = left.tags[row];
        int otherTag = right.tags[otherRow];
        if (ValueVector.hasId(tag) && ValueVector.hasId(otherTag)) {
            return left.id(row) == right.id(otherRow);
        } else if (Tags.hasLength(tag) && Tags.hasLength(otherTag) && Tags.detail(tag) != Tags.detail(otherTag)) {
            return false;
        }
        return !differByKey(left, row, right, otherRow) && left.text(row).equals(right.text(otherRow));
    }

    private int orderOfStrings(ValueVector left, int row, ValueVector right, int otherRow) {
        if (differByKey(left, row, right, otherRow)) {
            return Long.compare(left.numbers[row], right.numbers[otherRow]);
        }
        int id = left.idOfText(row);
        int otherId = right.idOfText(otherRow);
        if (id != Graph.ANY && otherId != Graph.ANY) {
            return space.reader.compareTexts(id, otherId);
        }
        // Java's order differs from that of code points only where both characters lie beyond the start of the
        // surrogates.
        return Tags.hasLength(left.tags[row]) || Tags.hasLength(right.tags[otherRow])
                ? left.text(row).compareTo(right.text(otherRow))
                : Strings.compare(left.text(row), right.text(otherRow));
    }

    private static boolean differByKey(ValueVector left, int row, ValueVector right, int otherRow) {
        return ValueVector.hasKey(left.tags[row])
                && ValueVector.hasKey(right.tags[otherRow])
                && left.numbers[row] != right.numbers[otherRow];
    }
}

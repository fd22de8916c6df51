package io.github.rdf4jepp.internal.value;

import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.util.Comparator;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * The order of {@code ORDER BY}, made total: blank nodes, IRIs, literals, and then quoted triples. Among literals numbers
 * come first, then dates and times, and then all others by their datatype.
 */
public final class ValueOrder {
    private ValueOrder() {}

    /** Terms of equal value tie, such as 1 and 1.0. */
    public static int compare(Value one, Value other) {
        if (one instanceof Literal left && other instanceof Literal right) {
            return compareLiterals(left, right);
        }
        return compareNodes(one, other, ValueOrder::compare);
    }

    /** A cheap order in which only equal terms tie. It takes no account of values. */
    public static int compareSpellings(Value one, Value other) {
        if (one instanceof Literal left && other instanceof Literal right) {
            int byLabel = left.getLabel().compareTo(right.getLabel());
            int byDatatype = byLabel != 0 ? byLabel : compareText(left.getDatatype(), right.getDatatype());
            return byDatatype != 0 ? byDatatype : compareTags(left, right);
        }
        return compareNodes(one, other, ValueOrder::compareSpellings);
    }

    private static int compareNodes(Value one, Value other, Comparator<Value> parts) {
        int byKind = Integer.compare(rank(one), rank(other));
        if (byKind != 0) {
            return byKind;
        } else if (!TripleTerms.is(one)) {
            return compareText(one, other);
        }
        return Comparator.<Value, Value>comparing(TripleTerms::subject, parts)
                .thenComparing(TripleTerms::predicate, parts)
                .thenComparing(TripleTerms::object, parts)
                .compare(one, other);
    }

    private static int rank(Value term) {
        return term.isIRI() ? 1 : term.isLiteral() ? 2 : term.isBNode() ? 0 : 3;
    }

    private static int compareLiterals(Literal one, Literal other) {
        Number leftNumber = Numbers.of(one);
        Number rightNumber = Numbers.of(other);
        if (leftNumber != null || rightNumber != null) {
            return compareOrFirst(leftNumber, rightNumber, Numbers::compare);
        }
        DateTime leftTime = DateTime.of(one);
        DateTime rightTime = DateTime.of(other);
        if (leftTime != null || rightTime != null) {
            return compareOrFirst(leftTime, rightTime, DateTime::compare);
        }
        int byDatatype = compareText(familyOf(one), familyOf(other));
        if (byDatatype != 0) {
            return byDatatype;
        }
        Duration leftDuration = Duration.of(one);
        Duration rightDuration = Duration.of(other);
        if (leftDuration != null || rightDuration != null) {
            return compareOrFirst(leftDuration, rightDuration, Duration::compare);
        }
        Boolean leftTruth = Booleans.of(one);
        Boolean rightTruth = Booleans.of(other);
        if (leftTruth != null || rightTruth != null) {
            return compareOrFirst(leftTruth, rightTruth, Boolean::compare);
        }
        int byTag = compareTags(one, other);
        return byTag != 0 ? byTag : compareText(one, other);
    }

    /** One that is there comes before one that is not. */
    private static <T> int compareOrFirst(@Nullable T one, @Nullable T other, Comparator<T> order) {
        return one == null ? 1 : other == null ? -1 : order.compare(one, other);
    }

    private static IRI familyOf(Literal literal) {
        return Duration.Type.of(literal.getCoreDatatype()) == null ? literal.getDatatype() : XSD.DURATION;
    }

    private static int compareTags(Literal one, Literal other) {
        return LanguageTags.of(one)
                .orElse("")
                .compareToIgnoreCase(LanguageTags.of(other).orElse(""));
    }

    private static int compareText(Value one, Value other) {
        return Strings.compare(one.stringValue(), other.stringValue());
    }
}

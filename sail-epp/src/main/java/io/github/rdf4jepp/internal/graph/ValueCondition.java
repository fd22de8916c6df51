package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.graph.TermFamily.Kind;
import io.github.rdf4jepp.internal.graph.ValueIndex.Section;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import io.github.rdf4jepp.internal.value.ValueOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * What a filter requires of a term, in a form that a {@link ValueIndex} can search for. It selects every term that passes
 * the filter and may select others, so the filter must still run.
 */
public final class ValueCondition {
    /** Every term. */
    public static final ValueCondition ANY = new ValueCondition((index, terms) -> RankRanges.of(0, index.size()));

    /** A time without a zone is ordered as if it were in UTC, and may be compared as if it were in any zone. */
    private static final long WIDEST_ZONE_SECONDS = 14 * 3600;

    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final BiFunction<ValueIndex, Terms, RankRanges> search;

    private ValueCondition(BiFunction<ValueIndex, Terms, RankRanges> search) {
        this.search = search;
    }

    /**
     * The terms for which {@code =}, or else {@code <} or {@code >} as the flags allow, may hold with the constant on the
     * right. Null unless that is a number, a date with a year or a simple string.
     */
    public static @Nullable ValueCondition comparedWith(Literal constant, boolean mayBeLess, boolean mayBeGreater) {
        Number number = Numbers.of(constant);
        if (number != null) {
            // A comparison may round both sides to a float.
            float rounded = number.floatValue();
            return numbers(
                    mayBeLess ? Double.NEGATIVE_INFINITY : Math.nextDown(rounded),
                    mayBeGreater ? Double.POSITIVE_INFINITY : Math.nextUp(rounded));
        }
        DateTime time = DateTime.of(constant);
        if (time != null && TermFamily.hasYear(time)) {
            return instants(
                    mayBeLess ? Long.MIN_VALUE : time.instant() - WIDEST_ZONE_SECONDS,
                    mayBeGreater ? Long.MAX_VALUE : time.instant() + WIDEST_ZONE_SECONDS);
        } else if (constant.getCoreDatatype() != CoreDatatype.XSD.STRING) {
            return null;
        }
        return within(
                family -> family.kind() == Kind.STRING && family.language().isEmpty(),
                term -> {
                    int sign = ValueOrder.compare(term, constant);
                    return (sign < 0 ? mayBeLess : mayBeGreater) ? 0 : sign;
                },
                family -> family.kind() == Kind.OTHER_LITERAL);
    }

    /** The dates and times of a year in their own time zone, and as the flags allow those before it or after it. */
    public static @Nullable ValueCondition inYear(long year, boolean mayBeLess, boolean mayBeGreater) {
        if (year <= Year.MIN_VALUE || year >= Year.MAX_VALUE) {
            return null;
        }
        return instants(
                mayBeLess ? Long.MIN_VALUE : startOf(year) - WIDEST_ZONE_SECONDS,
                mayBeGreater ? Long.MAX_VALUE : startOf(year + 1) + WIDEST_ZONE_SECONDS);
    }

    /** The strings of any language that start with the prefix, or with the flag all terms whose {@code STR} does. */
    public static ValueCondition startingWith(String prefix, boolean ofAnyTerm) {
        Literal least = VALUES.createLiteral(prefix);
        return within(
                family -> family.kind() == Kind.STRING || (ofAnyTerm && family.kind() == Kind.IRI),
                term -> term.stringValue().startsWith(prefix)
                        ? 0
                        : ValueOrder.compare(VALUES.createLiteral(term.stringValue()), least),
                family -> ofAnyTerm || family.kind() == Kind.OTHER_LITERAL);
    }

    /** The strings whose language tag starts with this text, whatever its case. */
    public static ValueCondition inLanguage(String prefix) {
        String lowerCase = prefix.toLowerCase(Locale.ROOT);
        return within(family -> false, term -> 0, family -> family.language().startsWith(lowerCase));
    }

    /** The terms that meet both. */
    public ValueCondition and(ValueCondition other) {
        return new ValueCondition((index, terms) -> ranksIn(index, terms).intersection(other.ranksIn(index, terms)));
    }

    /** The terms that meet either. */
    public ValueCondition or(ValueCondition other) {
        return new ValueCondition((index, terms) -> ranksIn(index, terms).union(other.ranksIn(index, terms)));
    }

    RankRanges ranksIn(ValueIndex index, Terms terms) {
        return search.apply(index, terms);
    }

    private static long startOf(long year) {
        return LocalDate.of((int) year, 1, 1).toEpochSecond(LocalTime.MIDNIGHT, ZoneOffset.UTC);
    }

    /** NaN is ordered last, and a bound that is NaN selects nothing. */
    private static ValueCondition numbers(double least, double greatest) {
        return within(
                family -> family.kind() == Kind.NUMBER,
                term -> {
                    double number = valueOf(term, Numbers::of).doubleValue();
                    return number < least ? -1 : number <= greatest ? 0 : 1;
                },
                family -> family.kind() == Kind.OTHER_LITERAL);
    }

    private static ValueCondition instants(long earliest, long latest) {
        return within(
                family -> family.kind() == Kind.INSTANT,
                term -> {
                    long instant = valueOf(term, DateTime::of).instant();
                    return instant < earliest ? -1 : instant <= latest ? 0 : 1;
                },
                family -> family.kind() == Kind.RECURRING || family.kind() == Kind.OTHER_LITERAL);
    }

    /**
     * A range of each family that is searched, and all of some others.
     *
     * @param side whether a term is below the range, in it or above it, as a sign
     * @param isTakenWhole for families whose order says nothing about the filter, so that only the filter can judge them
     */
    private static ValueCondition within(
            Predicate<TermFamily> isSearched, ToIntFunction<Value> side, Predicate<TermFamily> isTakenWhole) {
        return new ValueCondition((index, terms) -> {
            RankRanges ranks = RankRanges.NONE;
            for (Section section : index.sections()) {
                if (isSearched.test(section.family())) {
                    int from =
                            index.firstRank(section.from(), section.to(), id -> side.applyAsInt(terms.value(id)) >= 0);
                    int to = index.firstRank(from, section.to(), id -> side.applyAsInt(terms.value(id)) > 0);
                    ranks = ranks.union(RankRanges.of(from, to));
                } else if (isTakenWhole.test(section.family())) {
                    ranks = ranks.union(RankRanges.of(section.from(), section.to()));
                }
            }
            return ranks;
        });
    }

    private static <T> T valueOf(Value term, Function<Literal, @Nullable T> parser) {
        return Objects.requireNonNull(parser.apply((Literal) term));
    }
}

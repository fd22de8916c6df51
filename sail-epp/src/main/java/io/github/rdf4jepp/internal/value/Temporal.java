package io.github.rdf4jepp.internal.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.jspecify.annotations.Nullable;

/**
 * XPath's operators and functions on dates, times and durations. As in RDF4J, a duration can also be added to a partial
 * date such as a year, and {@code xsd:duration} serves where XPath asks for one of its subtypes.
 */
public final class Temporal {
    /** The function that stands for {@code ADJUST} in the algebra. */
    public static final String ADJUST = "urn:rdf4j-epp:adjust";

    private static final int NANO_DIGITS = 9;

    /** No two dates are further apart, and adding as much to a date still fits a long after a check of its months. */
    private static final BigDecimal MOST_SECONDS = new BigDecimal("6e18");

    /** The most months that the text of a duration can have. */
    private static final BigDecimal MOST_MONTHS = new BigDecimal("1e16");

    /** XML Schema orders two durations if they have the same order when added to each of these days. */
    private static final List<CalendarDay> ORDERING_DAYS = List.of(
            new CalendarDay(1696, 9, 1),
            new CalendarDay(1697, 2, 1),
            new CalendarDay(1903, 3, 1),
            new CalendarDay(1903, 7, 1));

    private Temporal() {}

    /** The operator on two literals, of which at least one must be a date, a time or a duration. */
    public static @Nullable Literal apply(MathOp operator, Literal left, Literal right) {
        DateTime leftTime = DateTime.of(left);
        if (leftTime != null) {
            return applyToTime(operator, leftTime, right);
        }
        Duration leftDuration = Duration.of(left);
        if (leftDuration != null) {
            return applyToDuration(operator, leftDuration, right);
        }
        Duration rightDuration = operator == MathOp.MULTIPLY ? Duration.of(right) : null;
        return rightDuration == null ? null : applyToDuration(operator, rightDuration, left);
    }

    private static @Nullable Literal applyToTime(MathOp operator, DateTime left, Literal right) {
        Duration duration = Duration.of(right);
        if (duration != null && (operator == MathOp.PLUS || operator == MathOp.MINUS)) {
            DateTime sum = add(left, operator == MathOp.PLUS ? duration : duration.negated());
            return sum == null ? null : sum.literal();
        }
        DateTime time = operator == MathOp.MINUS ? DateTime.of(right) : null;
        return time == null ? null : literalOf(subtract(left, time));
    }

    private static @Nullable Literal applyToDuration(MathOp operator, Duration left, Literal right) {
        Duration duration = Duration.of(right);
        if (duration != null) {
            return switch (operator) {
                case PLUS -> literalOf(add(left, duration));
                case MINUS -> literalOf(add(left, duration.negated()));
                case DIVIDE -> ratio(left, duration);
                case MULTIPLY -> null;
            };
        } else if (operator == MathOp.MULTIPLY || operator == MathOp.DIVIDE) {
            Number number = Numbers.of(right);
            return number == null ? null : literalOf(scale(left, operator, number));
        }
        DateTime time = operator == MathOp.PLUS ? DateTime.of(right) : null;
        DateTime sum = time == null ? null : add(time, left);
        return sum == null ? null : sum.literal();
    }

    private static @Nullable Literal literalOf(@Nullable Duration duration) {
        return duration == null ? null : duration.literal();
    }

    /** Adds the months and then the seconds. The result has the type and the time zone of the start. */
    public static @Nullable DateTime add(DateTime start, Duration duration) {
        if (start.type() == DateTime.Type.TIME && duration.type() == Duration.Type.YEAR_MONTH) {
            return null;
        }
        CalendarDay day = start.day().plusMonths(duration.months());
        if (!day.isInRange() || duration.seconds().abs().compareTo(MOST_SECONDS) > 0) {
            return null;
        }
        BigDecimal seconds =
                DateTime.withFraction(start.secondOfDay(), start.nanos()).add(duration.seconds());
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        DateTime sum = new DateTime(
                start.type(),
                day.epochDay() * DateTime.SECONDS_PER_DAY + whole.longValue(),
                seconds.subtract(whole).movePointRight(NANO_DIGITS).intValue(),
                start.offset());
        return sum.day().isInRange() ? sum.as(start.type()) : null;
    }

    /** The time between two dateTimes, dates or times. One without a time zone is taken to be in UTC. */
    public static @Nullable Duration subtract(DateTime end, DateTime start) {
        if (end.type() != start.type() || !isComplete(end.type())) {
            return null;
        }
        BigDecimal seconds = DateTime.withFraction(end.instant() - start.instant(), end.nanos() - start.nanos());
        return new Duration(Duration.Type.DAY_TIME, 0, seconds);
    }

    private static boolean isComplete(DateTime.Type type) {
        return type.hasTime || type == DateTime.Type.DATE;
    }

    private static @Nullable Duration add(Duration one, Duration other) {
        return duration(
                one.type() == other.type() ? one.type() : Duration.Type.ANY,
                BigDecimal.valueOf(one.months() + other.months()),
                one.seconds().add(other.seconds()));
    }

    private static @Nullable Duration scale(Duration duration, MathOp operator, Number number) {
        if (Numbers.isFloating(number) && !Double.isFinite(number.doubleValue())) {
            boolean vanishes = operator == MathOp.DIVIDE && !Double.isNaN(number.doubleValue());
            return vanishes ? duration(duration.type(), BigDecimal.ZERO, BigDecimal.ZERO) : null;
        }
        BigDecimal factor = Numbers.decimalOf(number);
        if (Arithmetic.apply(operator, BigDecimal.valueOf(duration.months()), factor) instanceof BigDecimal months
                && Arithmetic.apply(operator, duration.seconds(), factor) instanceof BigDecimal seconds) {
            return duration(
                    duration.type(), Arithmetic.round(months), seconds.setScale(NANO_DIGITS, RoundingMode.HALF_UP));
        }
        return null;
    }

    /** A result of {@code xsd:duration} gets the subtype that holds it, if one does. */
    private static @Nullable Duration duration(Duration.Type type, BigDecimal months, BigDecimal seconds) {
        if (months.signum() * seconds.signum() < 0 || months.abs().compareTo(MOST_MONTHS) > 0) {
            return null;
        }
        Duration.Type narrowest = months.signum() == 0
                ? Duration.Type.DAY_TIME
                : seconds.signum() == 0 ? Duration.Type.YEAR_MONTH : Duration.Type.ANY;
        return new Duration(type == Duration.Type.ANY ? narrowest : type, months.longValue(), seconds);
    }

    private static @Nullable Literal ratio(Duration dividend, Duration divisor) {
        if (dividend.type() != divisor.type() || dividend.type() == Duration.Type.ANY) {
            return null;
        }
        BigDecimal ratio = dividend.type() == Duration.Type.DAY_TIME
                ? Arithmetic.quotient(dividend.seconds(), divisor.seconds())
                : Arithmetic.quotient(BigDecimal.valueOf(dividend.months()), BigDecimal.valueOf(divisor.months()));
        return ratio == null ? null : Arithmetic.literal(ratio);
    }

    /**
     * XML Schema's partial order. Values of one type have none if only one has a time zone and the other's could decide.
     * Values of two types have one only if both have a year and their periods do not overlap.
     */
    public static @Nullable Integer compare(DateTime one, DateTime other) {
        long doubt = one.hasOffset() == other.hasOffset() ? 0 : 60L * DateTime.LARGEST_OFFSET;
        if (one.type() != other.type()) {
            if (!one.type().hasYear || !other.type().hasYear) {
                return null;
            }
            boolean isBefore = lastInstant(one) + doubt < other.instant();
            return isBefore ? (Integer) (-1) : lastInstant(other) + doubt < one.instant() ? (Integer) 1 : null;
        }
        int earliest = compareShifted(one, -doubt, other);
        return earliest == compareShifted(one, doubt, other) ? earliest : null;
    }

    private static int compareShifted(DateTime one, long shift, DateTime other) {
        int bySeconds = Long.compare(one.instant() + shift, other.instant());
        return bySeconds != 0 ? bySeconds : Integer.compare(one.nanos(), other.nanos());
    }

    /** The last second of the period that a value with a year stands for. */
    private static long lastInstant(DateTime value) {
        if (value.type().hasTime) {
            return value.instant();
        }
        CalendarDay first = value.day();
        long days = value.type().hasDay
                ? 1
                : first.plusMonths(value.type().hasMonth ? 1 : 12).epochDay() - first.epochDay();
        return value.instant() + days * DateTime.SECONDS_PER_DAY - 1;
    }

    /** XML Schema's partial order, in which a month is neither more nor less than 30 days. */
    public static @Nullable Integer compare(Duration one, Duration other) {
        if (one.months() == other.months()) {
            return one.seconds().compareTo(other.seconds());
        }
        int order = 0;
        for (CalendarDay day : ORDERING_DAYS) {
            int here = secondsFrom(day, one).compareTo(secondsFrom(day, other));
            if (here == 0 || here == -order) {
                return null;
            }
            order = here;
        }
        return order;
    }

    private static BigDecimal secondsFrom(CalendarDay day, Duration duration) {
        return BigDecimal.valueOf(day.plusMonths(duration.months()).epochDay())
                .multiply(BigDecimal.valueOf(DateTime.SECONDS_PER_DAY))
                .add(duration.seconds());
    }

    /** {@code YEAR}. Like the other fields it is that of the value's own time zone, and null if its type lacks it. */
    public static @Nullable Long year(DateTime value) {
        return value.type().hasYear ? value.day().year() : null;
    }

    /** {@code MONTH}. */
    public static @Nullable Long month(DateTime value) {
        return value.type().hasMonth ? (long) value.day().month() : null;
    }

    /** {@code DAY}. */
    public static @Nullable Long day(DateTime value) {
        return value.type().hasDay ? (long) value.day().dayOfMonth() : null;
    }

    /** {@code HOURS}. */
    public static @Nullable Long hours(DateTime value) {
        return value.type().hasTime ? (long) value.secondOfDay() / 3600 : null;
    }

    /** {@code MINUTES}. */
    public static @Nullable Long minutes(DateTime value) {
        return value.type().hasTime ? (long) value.secondOfDay() / 60 % 60 : null;
    }

    /** {@code SECONDS}. */
    public static @Nullable BigDecimal seconds(DateTime value) {
        return value.type().hasTime ? value.secondOfMinute() : null;
    }

    /** {@code TIMEZONE}, which is an error for a value that has none. */
    public static @Nullable Duration timezone(DateTime value) {
        return value.hasOffset()
                ? new Duration(Duration.Type.DAY_TIME, 0, BigDecimal.valueOf(60L * value.offset()))
                : null;
    }

    /** {@code TZ}: the time zone as the literal spells it, so that {@code +00:00} does not become {@code Z}. */
    public static @Nullable String tz(Literal literal) {
        DateTime value = DateTime.of(literal);
        if (value == null || !value.hasOffset()) {
            return value == null ? null : "";
        }
        String label = literal.getLabel();
        return label.endsWith("Z") ? "Z" : label.substring(label.length() - "+00:00".length());
    }

    /**
     * {@code ADJUST}: a dateTime, date or time in another time zone. One that has none keeps its clock time.
     *
     * @param timezone a duration of whole minutes, up to 14 hours; or the empty string, which removes the time zone
     */
    public static @Nullable Literal adjust(Value term, Value timezone) {
        DateTime value = term instanceof Literal literal ? DateTime.of(literal) : null;
        Integer offset = timezone instanceof Literal literal ? offsetOf(literal) : null;
        if (value == null || offset == null || !isComplete(value.type())) {
            return null;
        }
        long seconds =
                value.hasOffset() && offset != DateTime.NO_OFFSET ? value.instant() + 60L * offset : value.seconds();
        DateTime adjusted = new DateTime(value.type(), seconds, value.nanos(), offset);
        return adjusted.day().isInRange() ? adjusted.literal() : null;
    }

    private static @Nullable Integer offsetOf(Literal timezone) {
        if (timezone.getCoreDatatype() == CoreDatatype.XSD.STRING) {
            return timezone.getLabel().isEmpty() ? DateTime.NO_OFFSET : null;
        }
        Duration duration = Duration.of(timezone);
        if (duration == null || duration.type() == Duration.Type.YEAR_MONTH || duration.months() != 0) {
            return null;
        }
        BigDecimal[] minutesAndRest = duration.seconds().divideAndRemainder(BigDecimal.valueOf(60));
        boolean isValid = minutesAndRest[1].signum() == 0
                && minutesAndRest[0].abs().compareTo(BigDecimal.valueOf(DateTime.LARGEST_OFFSET)) <= 0;
        return isValid ? minutesAndRest[0].intValue() : null;
    }
}

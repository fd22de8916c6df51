package io.github.rdf4jepp.internal.value;

import java.math.BigDecimal;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * A value of one of XML Schema's types for dates and times. The fields that its type lacks are filled in as XPath does
 * to compare: with the start of the period, and with a day in the leap year 1972.
 *
 * @param seconds on the clock of its own time zone, since 1970 began
 * @param nanos the fraction of the second; further digits are dropped
 * @param offset the minutes by which its time zone is ahead of UTC, or {@link #NO_OFFSET}
 */
public record DateTime(Type type, long seconds, int nanos, int offset) {
    /** The offset of a value without a time zone. */
    public static final int NO_OFFSET = Short.MIN_VALUE;

    static final int SECONDS_PER_DAY = 86_400;
    static final int LARGEST_OFFSET = 14 * 60;

    /** Which fields are written. */
    public enum Type {
        DATE_TIME(true, true, true, true),
        DATE(true, true, true, false),
        YEAR_MONTH(true, true, false, false),
        YEAR(true, false, false, false),
        TIME(false, false, false, true),
        MONTH_DAY(false, true, true, false),
        MONTH(false, true, false, false),
        DAY(false, false, true, false);

        final boolean hasYear;
        final boolean hasMonth;
        final boolean hasDay;
        final boolean hasTime;

        Type(boolean hasYear, boolean hasMonth, boolean hasDay, boolean hasTime) {
            this.hasYear = hasYear;
            this.hasMonth = hasMonth;
            this.hasDay = hasDay;
            this.hasTime = hasTime;
        }

        /** The most general datatype of this type. */
        public CoreDatatype.XSD datatype() {
            return switch (this) {
                case DATE_TIME -> CoreDatatype.XSD.DATETIME;
                case DATE -> CoreDatatype.XSD.DATE;
                case YEAR_MONTH -> CoreDatatype.XSD.GYEARMONTH;
                case YEAR -> CoreDatatype.XSD.GYEAR;
                case TIME -> CoreDatatype.XSD.TIME;
                case MONTH_DAY -> CoreDatatype.XSD.GMONTHDAY;
                case MONTH -> CoreDatatype.XSD.GMONTH;
                case DAY -> CoreDatatype.XSD.GDAY;
            };
        }

        /** The type of a datatype, or null if it is none for dates or times. */
        public static @Nullable Type of(CoreDatatype datatype) {
            if (!(datatype instanceof CoreDatatype.XSD known)) {
                return null;
            }
            return switch (known) {
                case DATETIME, DATETIMESTAMP -> DATE_TIME;
                case DATE -> DATE;
                case GYEARMONTH -> YEAR_MONTH;
                case GYEAR -> YEAR;
                case TIME -> TIME;
                case GMONTHDAY -> MONTH_DAY;
                case GMONTH -> MONTH;
                case GDAY -> DAY;
                default -> null;
            };
        }
    }

    /** The literal's value, or null if it is of another type or its text is not of its type. */
    public static @Nullable DateTime of(Literal literal) {
        Type type = Type.of(literal.getCoreDatatype());
        DateTime value = type == null ? null : parse(literal.getLabel(), type);
        boolean needsOffset = literal.getCoreDatatype() == CoreDatatype.XSD.DATETIMESTAMP;
        return value != null && needsOffset && !value.hasOffset() ? null : value;
    }

    /** The value of this text, or null. */
    public static @Nullable DateTime parse(String text, Type type) {
        return new DateTimeParser(text).parse(type);
    }

    /** Whether it has a time zone. */
    public boolean hasOffset() {
        return offset != NO_OFFSET;
    }

    /** The seconds since 1970 began in UTC, which also stands in for a missing time zone. */
    public long instant() {
        return hasOffset() ? seconds - 60L * offset : seconds;
    }

    /** The literal that spells it canonically, in its own time zone. */
    public Literal literal() {
        return SimpleValueFactory.getInstance().createLiteral(label(), type.datatype());
    }

    /** The text of {@link #literal}. */
    public String label() {
        StringBuilder text = new StringBuilder();
        CalendarDay day = day();
        if (type.hasYear) {
            String digits = Long.toString(Math.abs(day.year()));
            text.append(day.year() < 0 ? "-" : "")
                    .append("0".repeat(Math.max(0, 4 - digits.length())))
                    .append(digits);
        } else if (type != Type.TIME) {
            text.append(type.hasMonth ? "-" : "--");
        }
        if (type.hasMonth) {
            appendField(text, "-", day.month());
        }
        if (type.hasDay) {
            appendField(text, "-", day.dayOfMonth());
        }
        if (type.hasTime) {
            appendField(text, type.hasDay ? "T" : "", secondOfDay() / 3600);
            appendField(text, ":", secondOfDay() / 60 % 60);
            text.append(secondOfDay() % 60 < 10 ? ":0" : ":")
                    .append(secondOfMinute().toPlainString());
        }
        if (offset == 0) {
            text.append('Z');
        } else if (hasOffset()) {
            appendField(text, offset < 0 ? "-" : "+", Math.abs(offset) / 60);
            appendField(text, ":", Math.abs(offset) % 60);
        }
        return text.toString();
    }

    private static void appendField(StringBuilder text, String separator, int field) {
        text.append(separator).append(field / 10).append(field % 10);
    }

    CalendarDay day() {
        return CalendarDay.ofEpochDay(Math.floorDiv(seconds, SECONDS_PER_DAY));
    }

    int secondOfDay() {
        return Math.floorMod(seconds, SECONDS_PER_DAY);
    }

    BigDecimal secondOfMinute() {
        return withFraction(secondOfDay() % 60, nanos);
    }

    /** A decimal without needless zeros. */
    static BigDecimal withFraction(long seconds, int nanos) {
        BigDecimal whole = BigDecimal.valueOf(seconds);
        return nanos == 0 ? whole : whole.add(BigDecimal.valueOf(nanos, 9).stripTrailingZeros());
    }

    /** The value that has only those of its fields which the other type has. */
    DateTime as(Type other) {
        CalendarDay day = day();
        CalendarDay kept = other == Type.TIME
                ? CalendarDay.REFERENCE
                : new CalendarDay(
                        other.hasYear ? day.year() : CalendarDay.REFERENCE.year(),
                        other.hasMonth ? day.month() : other.hasYear ? 1 : CalendarDay.REFERENCE.month(),
                        other.hasDay ? day.dayOfMonth() : 1);
        long start = kept.epochDay() * SECONDS_PER_DAY;
        return other.hasTime
                ? new DateTime(other, start + secondOfDay(), nanos, offset)
                : new DateTime(other, start, 0, offset);
    }

    /** A total order: all values with a year by the instant at which they start, and then each other type. */
    public static int compare(DateTime one, DateTime other) {
        if (one.type != other.type && !(one.type.hasYear && other.type.hasYear)) {
            return one.type.compareTo(other.type);
        }
        int bySeconds = Long.compare(one.instant(), other.instant());
        return bySeconds != 0 ? bySeconds : Integer.compare(one.nanos, other.nanos);
    }
}

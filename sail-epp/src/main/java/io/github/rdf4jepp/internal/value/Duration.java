package io.github.rdf4jepp.internal.value;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** A value of {@code xsd:duration} or of one of its two subtypes. Its months and its seconds have one sign. */
public record Duration(Type type, long months, BigDecimal seconds) {
    private static final Pattern FORM = Pattern.compile("(-)?P(?=.)(?:(\\d{1,15})Y)?(?:(\\d{1,15})M)?"
            + "(?:(\\d+)D)?(?:T(?=.)(?:(\\d+)H)?(?:(\\d+)M)?(?:(\\d+(?:\\.\\d+)?)S)?)?");

    private static final int FIRST_GROUP_OF_SECONDS = 4;
    private static final int[] SECONDS_PER_UNIT = {DateTime.SECONDS_PER_DAY, 3600, 60, 1};

    /** Over the 400 years of the calendar's cycle. */
    private static final BigDecimal SECONDS_OF_MEAN_MONTH = BigDecimal.valueOf(2_629_746);

    /** Which fields may be written. */
    public enum Type {
        ANY,
        YEAR_MONTH,
        DAY_TIME;

        /** Its datatype. */
        public CoreDatatype.XSD datatype() {
            return switch (this) {
                case ANY -> CoreDatatype.XSD.DURATION;
                case YEAR_MONTH -> CoreDatatype.XSD.YEARMONTHDURATION;
                case DAY_TIME -> CoreDatatype.XSD.DAYTIMEDURATION;
            };
        }

        /** The type of a datatype, or null if it is none for durations. */
        public static @Nullable Type of(CoreDatatype datatype) {
            if (datatype == CoreDatatype.XSD.DURATION) {
                return ANY;
            } else if (datatype == CoreDatatype.XSD.YEARMONTHDURATION) {
                return YEAR_MONTH;
            }
            return datatype == CoreDatatype.XSD.DAYTIMEDURATION ? DAY_TIME : null;
        }
    }

    /** The literal's value, or null if it is of another type or its text is not of its type. */
    public static @Nullable Duration of(Literal literal) {
        Type type = Type.of(literal.getCoreDatatype());
        return type == null ? null : parse(literal.getLabel(), type);
    }

    /** The value of this text, or null. */
    public static @Nullable Duration parse(String text, Type type) {
        Matcher fields = FORM.matcher(text);
        if (!fields.matches() || (type == Type.DAY_TIME && (fields.group(2) != null || fields.group(3) != null))) {
            return null;
        }
        long months = 12 * Long.parseLong(Objects.requireNonNullElse(fields.group(2), "0"))
                + Long.parseLong(Objects.requireNonNullElse(fields.group(3), "0"));
        BigDecimal seconds = BigDecimal.ZERO;
        for (int unit = 0; unit < SECONDS_PER_UNIT.length; unit++) {
            String count = fields.group(FIRST_GROUP_OF_SECONDS + unit);
            if (count != null && type == Type.YEAR_MONTH) {
                return null;
            } else if (count != null) {
                seconds = seconds.add(new BigDecimal(count).multiply(BigDecimal.valueOf(SECONDS_PER_UNIT[unit])));
            }
        }
        return fields.group(1) == null
                ? new Duration(type, months, seconds)
                : new Duration(type, -months, seconds.negate());
    }

    /** The literal that spells it canonically. */
    public Literal literal() {
        return SimpleValueFactory.getInstance().createLiteral(label(), type.datatype());
    }

    /** The text of {@link #literal}. */
    public String label() {
        if (months == 0 && seconds.signum() == 0) {
            return type == Type.YEAR_MONTH ? "P0M" : "PT0S";
        }
        StringBuilder text = new StringBuilder(months < 0 || seconds.signum() < 0 ? "-P" : "P");
        appendField(text, BigDecimal.valueOf(Math.abs(months) / 12), 'Y');
        appendField(text, BigDecimal.valueOf(Math.abs(months) % 12), 'M');
        BigDecimal rest = seconds.abs();
        for (int unit = 0; unit < SECONDS_PER_UNIT.length - 1; unit++) {
            BigDecimal[] countAndRest = rest.divideAndRemainder(BigDecimal.valueOf(SECONDS_PER_UNIT[unit]));
            appendField(text, countAndRest[0], "DHM".charAt(unit));
            rest = countAndRest[1];
            text.append(unit == 0 && rest.signum() != 0 ? "T" : "");
        }
        appendField(text, rest, 'S');
        return text.toString();
    }

    private static void appendField(StringBuilder text, BigDecimal count, char unit) {
        if (count.signum() != 0) {
            text.append(count.stripTrailingZeros().toPlainString()).append(unit);
        }
    }

    Duration negated() {
        return new Duration(type, -months, seconds.negate());
    }

    /** A total order that agrees with XML Schema's partial one, in which a month is neither more nor less than 30 days. */
    public static int compare(Duration one, Duration other) {
        return one.meanSeconds().compareTo(other.meanSeconds());
    }

    private BigDecimal meanSeconds() {
        return seconds.add(SECONDS_OF_MEAN_MONTH.multiply(BigDecimal.valueOf(months)));
    }
}

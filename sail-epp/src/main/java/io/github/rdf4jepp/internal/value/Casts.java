package io.github.rdf4jepp.internal.value;

import io.github.rdf4jepp.internal.host.LanguageTags;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * XPath's casts to strings, booleans, numbers, dates, times and durations. As in RDF4J, a cast from a string or to a
 * literal's own type keeps the spelling: {@code xsd:integer("01")} is {@code "01"^^xsd:integer}.
 */
public final class Casts {
    private static final Map<String, CoreDatatype.XSD> TARGETS = Arrays.stream(CoreDatatype.XSD.values())
            .filter(type -> type == CoreDatatype.XSD.STRING
                    || type == CoreDatatype.XSD.BOOLEAN
                    || type.isNumericDatatype()
                    || DateTime.Type.of(type) != null
                    || Duration.Type.of(type) != null)
            .collect(Collectors.toUnmodifiableMap(type -> type.getIri().stringValue(), type -> type));

    /** XPath writes a float or a double without an exponent from the inverse of this number up to it. */
    private static final BigDecimal LEAST_WITH_EXPONENT = BigDecimal.valueOf(1_000_000);

    private Casts() {}

    /** The datatype to which the function of this IRI casts, or null if it is no cast. */
    public static CoreDatatype.@Nullable XSD target(String function) {
        return TARGETS.get(function);
    }

    /** The term as a literal of a datatype that {@link #target} gave. */
    public static @Nullable Literal cast(Value term, CoreDatatype.XSD target) {
        if (term instanceof Literal same && same.getCoreDatatype() == target) {
            return target == CoreDatatype.XSD.STRING || valueOf(same) != null ? same : null;
        }
        String label = term instanceof Literal literal
                ? labelOf(literal, target)
                : term.isIRI() && target == CoreDatatype.XSD.STRING ? term.stringValue() : null;
        if (label == null) {
            return null;
        }
        Literal result = SimpleValueFactory.getInstance().createLiteral(label, target);
        return target == CoreDatatype.XSD.STRING || valueOf(result) != null ? result : null;
    }

    /** The text of the result, which may yet be outside the target's range. */
    private static @Nullable String labelOf(Literal literal, CoreDatatype.XSD target) {
        if (target == CoreDatatype.XSD.STRING) {
            return LanguageTags.of(literal).isPresent() ? null : stringOf(literal);
        } else if (Strings.isString(literal)) {
            String text = trimmed(literal.getLabel());
            if (target == CoreDatatype.XSD.DATE && text.contains("T")) {
                // SPARQL has no cast to a date, and RDF4J's also takes the text of a dateTime.
                DateTime time =
                        DateTime.of(SimpleValueFactory.getInstance().createLiteral(text, CoreDatatype.XSD.DATETIME));
                return time == null ? null : fromTime(time, target);
            }
            Boolean truth = target == CoreDatatype.XSD.BOOLEAN ? Booleans.parse(text) : null;
            return truth == null ? text : truth.toString();
        }
        Object value = valueOf(literal);
        if (value instanceof Number number) {
            return fromNumber(number, literal.getLabel(), target);
        } else if (value instanceof Boolean truth && target.isNumericDatatype()) {
            return (truth ? "1" : "0") + (target.isIntegerDatatype() ? "" : ".0");
        } else if (value instanceof DateTime time) {
            return fromTime(time, target);
        }
        return value instanceof Duration duration ? fromDuration(duration, target) : null;
    }

    /** The value of a well-typed boolean, date, time, duration or number. */
    static @Nullable Object valueOf(Literal literal) {
        CoreDatatype type = literal.getCoreDatatype();
        if (type == CoreDatatype.XSD.BOOLEAN) {
            return Booleans.of(literal);
        } else if (DateTime.Type.of(type) != null) {
            return DateTime.of(literal);
        }
        return Duration.Type.of(type) != null ? Duration.of(literal) : Numbers.of(literal);
    }

    private static @Nullable String fromNumber(Number number, String label, CoreDatatype.XSD target) {
        boolean isFloating = Numbers.isFloating(number);
        if (target == CoreDatatype.XSD.BOOLEAN) {
            return Boolean.toString(Comparisons.effectiveBooleanValue(number));
        } else if (target == CoreDatatype.XSD.DOUBLE) {
            return Arithmetic.label(number.doubleValue());
        } else if (target == CoreDatatype.XSD.FLOAT) {
            return Arithmetic.label(number.floatValue());
        } else if (!target.isNumericDatatype() || (isFloating && !Double.isFinite(number.doubleValue()))) {
            return null;
        } else if (target != CoreDatatype.XSD.DECIMAL) {
            boolean isInteger = Arithmetic.datatype(number) == CoreDatatype.XSD.INTEGER;
            return isInteger ? label : decimalOf(number).toBigInteger().toString();
        }
        return (isFloating ? decimalOf(number).stripTrailingZeros() : decimalOf(number)).toPlainString();
    }

    /** A float gives the digits with which it is written, and not the longer ones of the double that equals it. */
    private static BigDecimal decimalOf(Number number) {
        return number instanceof Float ? new BigDecimal(number.toString()) : Numbers.decimalOf(number);
    }

    private static @Nullable String fromTime(DateTime time, CoreDatatype.XSD target) {
        DateTime.Type type = DateTime.Type.of(target);
        boolean hasFields = time.type() == DateTime.Type.DATE_TIME
                || (time.type() == DateTime.Type.DATE && type != DateTime.Type.TIME);
        return type != null && hasFields ? time.as(type).label() : null;
    }

    private static @Nullable String fromDuration(Duration duration, CoreDatatype.XSD target) {
        Duration.Type type = Duration.Type.of(target);
        if (type == null) {
            return null;
        }
        long months = type == Duration.Type.DAY_TIME ? 0 : duration.months();
        return new Duration(type, months, type == Duration.Type.YEAR_MONTH ? BigDecimal.ZERO : duration.seconds())
                .label();
    }

    /** The canonical text of the literal's value, or its own text if it has none that is known. */
    private static String stringOf(Literal literal) {
        Object value = valueOf(literal);
        if (value instanceof Number number) {
            return stringOf(number);
        } else if (value instanceof DateTime time) {
            return time.label();
        } else if (value instanceof Duration duration) {
            return duration.label();
        }
        return value instanceof Boolean truth ? truth.toString() : literal.getLabel();
    }

    private static String stringOf(Number number) {
        if (!Numbers.isFloating(number)) {
            return decimalOf(number).stripTrailingZeros().toPlainString();
        }
        double value = number.doubleValue();
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        if (!Double.isFinite(value) || value == 0) {
            return value == 0 ? sign + "0" : Arithmetic.label(number);
        }
        BigDecimal size = decimalOf(number).abs().stripTrailingZeros();
        if (size.compareTo(LEAST_WITH_EXPONENT) < 0
                && size.multiply(LEAST_WITH_EXPONENT).compareTo(BigDecimal.ONE) >= 0) {
            return sign + size.toPlainString();
        }
        String digits = size.unscaledValue().toString();
        String fraction = digits.length() == 1 ? "0" : digits.substring(1);
        return sign + digits.charAt(0) + "." + fraction + "E" + (digits.length() - 1 - size.scale());
    }

    /** Without XML's white space at its ends. {@link String#trim} would also take control characters. */
    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && Strings.isWhiteSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && Strings.isWhiteSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }
}

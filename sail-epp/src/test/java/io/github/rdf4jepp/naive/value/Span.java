package io.github.rdf4jepp.naive.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/** A duration. */
record Span(String type, BigDecimal months, BigDecimal seconds) {
    static final String ANY = "duration";
    static final String MONTHS = "yearMonthDuration";
    static final String SECONDS = "dayTimeDuration";
    static final List<String> TYPES = List.of(ANY, MONTHS, SECONDS);

    private static final Pattern FORM = Pattern.compile(
            "(-?)P(?:(\\d+)Y)?(?:(\\d+)M)?(?:(\\d+)D)?(?:T(?:(\\d+)H)?(?:(\\d+)M)?(?:(\\d+(?:\\.\\d+)?)S)?)?");

    Span {
        TypeError.unless(months.signum() * seconds.signum() >= 0);
        if (months.abs().max(seconds.abs()).doubleValue() > 1e14 || months.abs().doubleValue() > 1e8) {
            throw new BeyondLimits();
        }
    }

    /** Null unless the term is a well-typed duration. */
    static Span of(Value term) {
        String type = Literals.type(term);
        String text = term.stringValue();
        Matcher form = FORM.matcher(text);
        if (!TYPES.contains(type)
                || !form.matches()
                || text.matches(".*[PT]")
                || (type.equals(MONTHS) && text.matches(".*[DT].*"))
                || (type.equals(SECONDS) && text.matches("[^T]*[YM].*"))) {
            return null;
        }
        BigDecimal seconds = field(form, 4, 86_400)
                .add(field(form, 5, 3600))
                .add(field(form, 6, 60))
                .add(field(form, 7, 1));
        return new Span(type, field(form, 2, 12).add(field(form, 3, 1)), seconds);
    }

    private static BigDecimal field(Matcher form, int group, int unit) {
        String count = form.group(group) == null ? "0" : form.group(1) + form.group(group);
        return new BigDecimal(count).multiply(BigDecimal.valueOf(unit));
    }

    Span negated() {
        return new Span(type, months.negate(), seconds.negate());
    }

    Span plus(Span other) {
        return new Span(type.equals(other.type) ? type : ANY, months.add(other.months), seconds.add(other.seconds))
                .narrowed();
    }

    Span scaled(char operator, Numeric number) {
        if (operator == '/' && Double.isInfinite(number.inexact())) {
            return new Span(type, BigDecimal.ZERO, BigDecimal.ZERO).narrowed();
        }
        BigDecimal factor =
                number.isExact() ? number.exact() : number.promoted(3).digits();
        Numeric newMonths = Numeric.exact(1, months).apply(operator, Numeric.exact(1, factor));
        Numeric newSeconds = Numeric.exact(1, seconds).apply(operator, Numeric.exact(1, factor));
        return new Span(
                        type,
                        newMonths.function("ROUND").exact(),
                        newSeconds.exact().setScale(9, RoundingMode.HALF_UP))
                .narrowed();
    }

    Numeric over(Span other) {
        TypeError.unless(type.equals(other.type) && !type.equals(ANY));
        return Numeric.exact(1, Numeric.quotient(months.add(seconds), other.months.add(other.seconds)));
    }

    private Span narrowed() {
        String narrow = months.signum() == 0 ? SECONDS : seconds.signum() == 0 ? MONTHS : ANY;
        return new Span(type.equals(ANY) ? narrow : type, months, seconds);
    }

    Span as(String other) {
        return new Span(
                other,
                other.equals(SECONDS) ? BigDecimal.ZERO : months,
                other.equals(MONTHS) ? BigDecimal.ZERO : seconds);
    }

    LocalDateTime after(LocalDateTime start) {
        BigInteger[] parts = seconds.movePointRight(9).toBigInteger().divideAndRemainder(BigInteger.TEN.pow(9));
        return start.plusMonths(months.longValue())
                .plusSeconds(parts[0].longValue())
                .plusNanos(parts[1].longValue());
    }

    /** Null if the order depends on the day from which both are counted (XML Schema 1.1, section 3.3.6.1). */
    Integer order(Span other) {
        Set<Integer> orders = Stream.of("1696-09", "1697-02", "1903-03", "1903-07")
                .map(month -> LocalDateTime.parse(month + "-01T00:00"))
                .map(start -> Integer.signum(after(start).compareTo(other.after(start))))
                .collect(Collectors.toSet());
        boolean differ = months.compareTo(other.months) != 0;
        return orders.size() > 1 || (differ && orders.contains(0))
                ? null
                : orders.iterator().next();
    }

    Literal literal() {
        long allMonths = months.abs().longValue();
        long whole = seconds.abs().longValue();
        BigDecimal rest = seconds.abs().subtract(BigDecimal.valueOf(whole - whole % 60));
        String text = "P" + allMonths / 12 + "Y" + allMonths % 12 + "M" + whole / 86_400 + "DT" + whole / 3600 % 24
                + "H" + whole / 60 % 60 + "M" + rest.stripTrailingZeros().toPlainString() + "S";
        text = text.replaceAll("(?<=[A-Z])0[A-Z]", "").replaceAll("T$", "");
        String sign = months.add(seconds).signum() < 0 ? "-" : "";
        return Literals.typed(text.equals("P") ? type.equals(MONTHS) ? "P0M" : "PT0S" : sign + text, type);
    }
}

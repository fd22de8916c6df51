package io.github.rdf4jepp.naive.value;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/** A date or time. Its zone is null if it has none. */
record Moment(String type, LocalDateTime clock, ZoneOffset zone) {
    /** The letters stand for year, month, day and time. */
    static final Map<String, String> LAYOUTS = Map.of(
            "dateTime", "y-m-dTt",
            "date", "y-m-d",
            "time", "t",
            "gYearMonth", "y-m",
            "gYear", "y",
            "gMonthDay", "--m-d",
            "gMonth", "--m",
            "gDay", "---d");

    private static final Map<Character, String> FIELDS = Map.of(
            'y', "(?<y>-?(?:\\d{4}|[1-9]\\d{4,10}))",
            'm', "(?<m>\\d\\d)",
            'd', "(?<d>\\d\\d)",
            't', "(?<t>\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?)");
    private static final String ZONE = "(?<z>Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
    private static final Map<String, Pattern> FORMS =
            LAYOUTS.keySet().stream().collect(Collectors.toMap(type -> type, Moment::form));

    private static Pattern form(String type) {
        StringBuilder form = new StringBuilder();
        LAYOUTS.get(type).chars().forEach(c -> form.append(FIELDS.getOrDefault((char) c, Character.toString(c))));
        return Pattern.compile(form + ZONE);
    }

    /** Null unless the term is a well-typed date or time. */
    static Moment of(Value term) {
        boolean isStamp = Literals.type(term).equals("dateTimeStamp");
        String type = isStamp ? "dateTime" : Literals.type(term);
        String layout = LAYOUTS.get(type);
        if (layout == null) {
            return null;
        }
        Matcher fields = FORMS.get(type).matcher(term.stringValue());
        if (!fields.matches() || (isStamp && fields.group("z") == null)) {
            return null;
        } else if (layout.contains("y") && fields.group("y").length() > 8) {
            throw new BeyondLimits();
        }
        String time = layout.contains("t") ? fields.group("t") : "00:00:00";
        boolean endsDay = time.startsWith("24") && time.matches("24:00:00(\\.0+)?");
        try {
            LocalDateTime clock = LocalDate.of(
                            layout.contains("y") ? Integer.parseInt(fields.group("y")) : 1972,
                            layout.contains("m") ? Integer.parseInt(fields.group("m")) : 1,
                            layout.contains("d") ? Integer.parseInt(fields.group("d")) : 1)
                    .atTime(LocalTime.parse(endsDay ? "00:00" : time))
                    .plusDays(endsDay ? 1 : 0);
            return new Moment(type, clock, fields.group("z") == null ? null : ZoneOffset.of(fields.group("z")))
                    .as(type);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    static Moment required(Value term) {
        Moment moment = of(term);
        TypeError.unless(moment != null);
        return moment;
    }

    boolean has(String field) {
        return LAYOUTS.get(type).contains(field);
    }

    /** Fills the fields that the type lacks from XPath's reference day. */
    Moment as(String other) {
        String layout = LAYOUTS.get(other);
        LocalDateTime day = LocalDateTime.of(
                layout.contains("y") ? clock.getYear() : 1972,
                layout.contains("m") ? clock.getMonthValue() : layout.contains("y") ? 1 : 12,
                layout.contains("d") ? clock.getDayOfMonth() : 1,
                0,
                0);
        return new Moment(other, layout.contains("t") ? day.with(clock.toLocalTime()) : day, zone);
    }

    Moment plus(Span span) {
        TypeError.unless(!(type.equals("time") && span.type().equals(Span.MONTHS)));
        return new Moment(type, span.after(clock), zone).as(type);
    }

    Span minus(Moment other) {
        TypeError.unless(type.equals(other.type) && !type.startsWith("g"));
        Duration between = Duration.between(other.inUtc(0), inUtc(0));
        BigDecimal seconds = BigDecimal.valueOf(between.getSeconds()).add(BigDecimal.valueOf(between.getNano(), 9));
        return new Span(Span.SECONDS, BigDecimal.ZERO, seconds);
    }

    Moment adjusted(Value timezone) {
        TypeError.unless(!type.startsWith("g"));
        if (timezone.equals(Literals.string("", ""))) {
            return new Moment(type, clock, null);
        }
        Span span = Span.of(timezone);
        TypeError.unless(span != null
                && !span.type().equals(Span.MONTHS)
                && span.months().signum() == 0);
        double minutes = span.seconds().doubleValue() / 60;
        TypeError.unless(minutes == Math.rint(minutes) && Math.abs(minutes) <= 14 * 60);
        ZoneOffset wanted = ZoneOffset.ofTotalSeconds(span.seconds().intValue());
        return new Moment(type, zone == null ? clock : inUtc(0).plusSeconds(wanted.getTotalSeconds()), wanted);
    }

    /** Null if it depends on the zone that one of them lacks, or if the periods of two types overlap. */
    Integer order(Moment other) {
        int hours = (zone == null) == (other.zone == null) ? 0 : 14;
        if (!type.equals(other.type) && !(has("y") && other.has("y"))) {
            return null;
        } else if (last(other).inUtc(-hours).isBefore(other.inUtc(hours))) {
            return -1;
        } else if (other.last(this).inUtc(-hours).isBefore(inUtc(hours))) {
            return 1;
        }
        return hours == 0 && type.equals(other.type) ? 0 : null;
    }

    private Moment last(Moment comparedWith) {
        if (type.equals(comparedWith.type) || has("t")) {
            return this;
        }
        LocalDateTime next = has("d") ? clock.plusDays(1) : clock.plusMonths(has("m") ? 1 : 12);
        return new Moment(type, next.minusNanos(1), zone);
    }

    private LocalDateTime inUtc(int assumedHours) {
        return clock.minusSeconds(zone == null ? assumedHours * 3600L : zone.getTotalSeconds());
    }

    BigDecimal seconds() {
        return BigDecimal.valueOf(clock.getSecond())
                .add(BigDecimal.valueOf(clock.getNano(), 9))
                .stripTrailingZeros();
    }

    Literal literal() {
        String time =
                String.format(Locale.ROOT, "%tT.%09d", clock, clock.getNano()).replaceAll("\\.?0*$", "");
        String label = LAYOUTS.get(type)
                .replace("y", (clock.getYear() < 0 ? "-" : "") + digits(Math.abs(clock.getYear()), 4))
                .replace("m", digits(clock.getMonthValue(), 2))
                .replace("d", digits(clock.getDayOfMonth(), 2))
                .replace("t", time);
        return Literals.typed(label + (zone == null ? "" : zone.getId()), type);
    }

    private static String digits(int number, int count) {
        String digits = Integer.toString(number);
        return "0".repeat(Math.max(0, count - digits.length())) + digits;
    }
}

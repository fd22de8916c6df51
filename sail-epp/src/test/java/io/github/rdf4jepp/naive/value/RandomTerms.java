package io.github.rdf4jepp.naive.value;

import static io.github.rdf4jepp.naive.value.Literals.typed;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.testing.Terms;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.eclipse.rdf4j.model.Value;

/** Random terms, with many of the corners of each type. */
public final class RandomTerms {
    private static final String INTEGERS = """
            0 -0 +2 007 2147483647 -2147483648 4294967296 9007199254740992 9007199254740993 9223372036854775807
            -9223372036854775808 9223372036854775808 3037000500 16777217 123456789012345678901234567890""";
    private static final String DECIMALS = """
            0.0 -0.0 1.0 1.50 2.5 -2.5 0.5 -0.5 .1 5. 0.30 0.1000000000000000000001 9007199254740992.5
            9223372036854775807.5 0.000000000000000000000000001 99999999999999999.99 2""";
    private static final String FLOATS = """
            NaN INF -INF 0e0 -0e0 1e0 1 2.5 -2.5 -0.5 0.1 0.49999999999999994 1e3 1E7 1e-7 3e10 16777216 9007199254740992
            1.7976931348623157e308 4.9e-324 1e400""";
    private static final String ILL_TYPED = """
            abc^integer 1.5^integer 1e3^decimal 300^byte -1^unsignedInt 0x10^double Infinity^double 1f^float ^decimal
            yes^boolean 2021-02-29^date 2020-01-01^dateTime 2020-01-01T25:00:00Z^dateTime 2020-01-01T00:00:00^dateTimeStamp
            P1M^dayTimeDuration P^duration ab^token ab^anyURI ab^unit""";
    private static final String DURATIONS = """
            P1M^yearMonthDuration -P1Y^yearMonthDuration P13M^yearMonthDuration P0Y^yearMonthDuration P1Y1M^yearMonthDuration
            P1D^dayTimeDuration PT24H^dayTimeDuration PT2H^dayTimeDuration -PT5H30M^dayTimeDuration PT0S^dayTimeDuration
            PT0.25S^dayTimeDuration P30D^dayTimeDuration -P400DT1S^dayTimeDuration PT14H^dayTimeDuration P1M^duration
            P1M1D^duration P31D^duration -P1Y2M3DT4H^duration PT1H^duration""";
    private static final String MOMENTS = """
            2019-12-31T24:00:00Z^dateTime 2020-01-01T00:00:00.000+00:00^dateTime 2020-01-01T01:00:00+01:00^dateTime
            2020-01-01T00:00:00Z^dateTimeStamp 2020-01-01T14:00:00^dateTime 2020-01-01T00:00:00.000000001Z^dateTime
            1969-12-31T23:59:59.5Z^dateTime -0044-03-15T12:00:00^dateTime 12020-02-29T00:00:00-14:00^dateTime
            0000-02-29^date 2020-01-31-00:00^date 2020-02-29^date 1600-01-01Z^date 24:00:00^time 2020^gYear 2020-01^gYearMonth""";

    private final Dice dice;

    /** What a column mostly holds, or what a function takes. */
    enum Sort {
        INTEGER,
        NUMBER,
        STRING,
        DATE_TIME,
        MOMENT,
        SPAN,
        BOOLEAN,
        ANY;

        boolean fits(Sort wanted) {
            return this == wanted
                    || wanted == ANY
                    || (this == INTEGER && wanted == NUMBER)
                    || (this == DATE_TIME && wanted == MOMENT);
        }
    }

    /** The same dice give the same terms. */
    public RandomTerms(Dice dice) {
        this.dice = dice;
    }

    /** A short text with repetitions, accents, line breaks and characters beyond U+FFFF. */
    public String text() {
        if (dice.oneIn(6)) {
            return dice.oneOf(
                    "1", " 12 ", "1.50", "-1e2", "true", "NaN", "en", "2020-02-29", "2020-01-01T10:00:00Z", "PT1H");
        }
        StringBuilder text = new StringBuilder(dice.oneIn(6) ? "a common start " : "");
        for (int length = dice.below(6); length > 0; length--) {
            text.append(
                    dice.oneIn(4)
                            ? dice.oneOf(
                                    "é",
                                    "É",
                                    "ß",
                                    "\uD83D\uDE00",
                                    "\uFFFD",
                                    "東",
                                    "\n",
                                    "\r",
                                    "_",
                                    ".",
                                    "-",
                                    "&",
                                    "#",
                                    "\u0663")
                            : dice.oneOf("a", "a", "b", "b", "c", "A", "B", " ", "1"));
        }
        return text.toString();
    }

    Value term(Sort sort) {
        return switch (sort) {
            case INTEGER -> dice.oneIn(6) ? typed(word(INTEGERS), "integer") : Literals.integer(small());
            case NUMBER -> number();
            case STRING -> Literals.string(text(), dice.oneIn(4) ? dice.oneOf("en", "en", "en-GB", "de") : "");
            case DATE_TIME -> moment("dateTime", dice.oneOf("Z", "Z", "+02:00", "-05:30"));
            case MOMENT ->
                dice.oneIn(5)
                        ? withType(word(MOMENTS))
                        : moment(
                                dice.oneIn(4)
                                        ? dice.oneOf(
                                                "time", "time", "gYear", "gYearMonth", "gMonthDay", "gMonth", "gDay")
                                        : dice.oneOf("date", "dateTime"),
                                dice.oneOf("", "", "Z", "+14:00", "-05:30"));
            case SPAN -> withType(word(DURATIONS));
            case BOOLEAN -> typed(dice.oneOf("true", "false", "true", "false", "1", "0"), "boolean");
            case ANY ->
                switch (dice.below(8)) {
                    case 0, 1 -> withType(word(ILL_TYPED));
                    case 2 -> Terms.iri(dice.oneOf("a", "ab", "b", "é", "\uFF21", "\uD83D\uDE00"));
                    default -> term(dice.oneOf(Sort.values()));
                };
        };
    }

    private int small() {
        return dice.oneIn(3) ? dice.below(2000) - 500 : dice.below(9) - 2;
    }

    private Value number() {
        return switch (dice.below(8)) {
            case 0 -> typed(word(DECIMALS), "decimal");
            case 1 ->
                typed(small() + dice.oneOf(".0", ".5", ".25"), dice.oneOf("decimal", "decimal", "double", "float"));
            case 2, 3 -> typed(word(FLOATS), dice.oneOf("double", "double", "float"));
            case 4 -> typed(Integer.toString(small()), dice.oneOf("int", "long", "short", "nonNegativeInteger"));
            default -> term(Sort.INTEGER);
        };
    }

    private Value moment(String type, String zone) {
        LocalDateTime clock = LocalDateTime.of(2019, 12, 30, 0, 0)
                .plusDays(dice.below(dice.oneOf(4, 70, 900)))
                .plusMinutes(30L * dice.below(48))
                .plusNanos(dice.oneIn(4) ? 250_000_000L * dice.below(200) : 0);
        return new Moment(type, clock, zone.isEmpty() ? null : ZoneOffset.of(zone)).literal();
    }

    private String word(String words) {
        return dice.oneOf(words.split("\\s+", -1));
    }

    private static Value withType(String word) {
        return typed(word.substring(0, word.indexOf('^')), word.substring(word.indexOf('^') + 1));
    }
}

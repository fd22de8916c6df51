package io.github.rdf4jepp.testing;

import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Random terms of all kinds, close enough in value to tie and to meet at the bounds of ranges. Some are ill-typed. */
public final class MixedValues {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    private static final List<String> ZONES = List.of("", "Z", "Z", "+14:00", "-14:00", "+02:00", "-05:30");
    private static final List<String> SYLLABLES =
            List.of("a", "ab", "b", "B", "é", "\uD83D\uDE00", "\uFB01", "abababab");
    private static final List<Literal> ODD = List.of(
            typed("NaN", XSD.DOUBLE),
            typed("NaN", XSD.FLOAT),
            typed("INF", XSD.DOUBLE),
            typed("-INF", XSD.FLOAT),
            typed("-0.0", XSD.DOUBLE),
            typed("0.1", XSD.FLOAT),
            typed("0.1", XSD.DOUBLE),
            typed("0.1", XSD.DECIMAL),
            typed("0.100000001", XSD.DECIMAL),
            typed("16777217", XSD.INTEGER),
            typed("16777216", XSD.FLOAT),
            typed("9007199254740993", XSD.LONG),
            typed("9007199254740992", XSD.INTEGER),
            typed("9007199254740992", XSD.DOUBLE),
            typed("1" + "0".repeat(40), XSD.INTEGER),
            typed("abc", XSD.INTEGER),
            typed("300", XSD.BYTE),
            typed("1.5", XSD.INTEGER),
            typed("2019-02-30", XSD.DATE),
            typed("soon", XSD.DATETIME),
            typed("12:00:00Z", XSD.TIME),
            typed("14:00:00+02:00", XSD.TIME),
            typed("--03-01", XSD.GMONTHDAY),
            typed("true", XSD.BOOLEAN),
            typed("1", XSD.BOOLEAN),
            typed("false", XSD.BOOLEAN),
            typed("P1D", XSD.DURATION),
            typed("PT24H", XSD.DAYTIMEDURATION),
            typed("P1Y", XSD.YEARMONTHDURATION),
            typed("P12M", XSD.DURATION),
            typed("ab", XSD.TOKEN),
            typed("ab", Terms.iri("type")));

    private MixedValues() {}

    /** A literal or an IRI. */
    public static Value term(Random random) {
        return random.nextInt(10) == 0
                ? Terms.iri("ab".substring(random.nextInt(2)) + random.nextInt(4))
                : literal(random);
    }

    /** A literal. */
    public static Literal literal(Random random) {
        return switch (random.nextInt(9)) {
            case 0, 1 -> number(random);
            case 2, 3 -> date(random);
            case 4, 5 -> VALUES.createLiteral(text(random));
            case 6 -> VALUES.createLiteral(text(random), pick(random, List.of("de", "de-ch", "en")));
            default -> pick(random, ODD);
        };
    }

    /** A short text, which may be empty. */
    public static String text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int count = random.nextInt(4); count > 0; count--) {
            text.append(pick(random, SYLLABLES));
        }
        return text.toString();
    }

    /** One of the choices. */
    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Literal number(Random random) {
        int whole = random.nextInt(9) - 2;
        return switch (random.nextInt(6)) {
            case 0 -> typed("0" + Math.abs(whole), XSD.INTEGER);
            case 1 -> typed(whole + pick(random, List.of(".0", ".5", ".50")), XSD.DECIMAL);
            case 2 -> typed(whole + "e0", XSD.DOUBLE);
            case 3 -> typed(whole + ".5", XSD.FLOAT);
            case 4 -> typed(Integer.toString(whole), XSD.INT);
            default -> typed(Integer.toString(whole), XSD.INTEGER);
        };
    }

    private static Literal date(Random random) {
        String day = pick(random, List.of("2018-12-31", "2019-01-01", "2019-01-02", "2019-03-01"));
        String zone = pick(random, ZONES);
        return switch (random.nextInt(8)) {
            case 0 -> typed(day.substring(0, 4) + zone, XSD.GYEAR);
            case 1 -> typed(day.substring(0, 7) + zone, XSD.GYEARMONTH);
            case 2, 3 -> typed(day + zone, XSD.DATE);
            default ->
                typed(
                        day + "T"
                                + pick(
                                        random,
                                        List.of(
                                                "00:00:00",
                                                "02:00:00",
                                                "10:00:00",
                                                "14:00:00",
                                                "14:00:00.5",
                                                "24:00:00"))
                                + zone,
                        XSD.DATETIME);
        };
    }

    private static Literal typed(String label, IRI datatype) {
        return VALUES.createLiteral(label, datatype);
    }
}

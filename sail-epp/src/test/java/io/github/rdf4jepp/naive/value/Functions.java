package io.github.rdf4jepp.naive.value;

import static io.github.rdf4jepp.naive.value.Literals.bool;
import static io.github.rdf4jepp.naive.value.Literals.integer;
import static io.github.rdf4jepp.naive.value.Literals.simple;
import static io.github.rdf4jepp.naive.value.Literals.string;
import static io.github.rdf4jepp.naive.value.Literals.tag;
import static io.github.rdf4jepp.naive.value.Literals.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/** The functions that evaluate all their arguments first. */
final class Functions {
    private Functions() {}

    static Value call(String name, List<Value> arguments) {
        if (name.equals("CONCAT")) {
            List<String> tags = arguments.stream().map(Literals::tag).distinct().toList();
            return string(
                    arguments.stream().map(Literals::text).collect(Collectors.joining()),
                    tags.size() == 1 ? tags.get(0) : "");
        } else if (name.equals("SUBSTR")) {
            return substring(arguments);
        } else if (name.startsWith("xsd:")) {
            return Operations.cast(arguments.get(0), name.substring("xsd:".length()));
        }
        return arguments.size() == 1 ? unary(name, arguments.get(0)) : binary(name, arguments.get(0), arguments.get(1));
    }

    private static Value unary(String name, Value term) {
        return switch (name) {
            case "!" -> bool(!Operations.effectiveBooleanValue(term));
            case "-" -> Operations.calculate('*', integer(-1), term);
            case "isIRI" -> bool(term.isIRI());
            case "isBlank" -> bool(term.isBNode());
            case "isLiteral" -> bool(term.isLiteral());
            case "isNumeric" -> bool(Numeric.of(term) != null);
            case "STR" -> {
                TypeError.unless(!term.isBNode());
                yield string(term.stringValue(), "");
            }
            case "LANG" -> string(tag(term), "");
            case "DATATYPE" -> {
                TypeError.unless(term.isLiteral());
                yield ((Literal) term).getDatatype();
            }
            case "IRI" -> term.isIRI() ? term : Literals.VALUES.createIRI(simple(term));
            case "ABS", "CEIL", "FLOOR", "ROUND" -> {
                Value result = Numeric.required(term).function(name).literal();
                // Rounding leaves an integer as it is spelt.
                yield Literals.type(term).equals("integer") && !name.equals("ABS") ? term : result;
            }
            case "STRLEN" -> integer(text(term).codePoints().count());
            case "UCASE" -> string(text(term).toUpperCase(Locale.ROOT), tag(term));
            case "LCASE" -> string(text(term).toLowerCase(Locale.ROOT), tag(term));
            case "ENCODE_FOR_URI" ->
                string(
                        URLEncoder.encode(text(term), UTF_8)
                                .replace("+", "%20")
                                .replace("*", "%2A")
                                .replace("%7E", "~"),
                        "");
            case "MD5", "SHA1", "SHA256", "SHA384", "SHA512" -> hash(name.replace("SHA", "SHA-"), simple(term));
            default -> field(name, Moment.required(term), term.stringValue());
        };
    }

    private static Value field(String name, Moment moment, String label) {
        if (name.equals("TZ")) {
            return string(moment.zone() == null ? "" : label.replaceFirst(".*(Z|[-+]\\d\\d:\\d\\d)", "$1"), "");
        } else if (name.equals("TIMEZONE")) {
            TypeError.unless(moment.zone() != null);
            return new Span(
                            Span.SECONDS,
                            BigDecimal.ZERO,
                            BigDecimal.valueOf(moment.zone().getTotalSeconds()))
                    .literal();
        }
        TypeError.unless(
                moment.has(name.endsWith("S") ? "t" : name.substring(0, 1).toLowerCase(Locale.ROOT)));
        return switch (name) {
            case "YEAR" -> integer(moment.clock().getYear());
            case "MONTH" -> integer(moment.clock().getMonthValue());
            case "DAY" -> integer(moment.clock().getDayOfMonth());
            case "HOURS" -> integer(moment.clock().getHour());
            case "MINUTES" -> integer(moment.clock().getMinute());
            default -> Numeric.exact(1, moment.seconds()).literal();
        };
    }

    private static Value binary(String name, Value first, Value second) {
        return switch (name) {
            case "sameTerm" -> bool(first.equals(second));
            case "ADJUST" -> Moment.required(first).adjusted(second).literal();
            case "STRLANG" -> {
                TypeError.unless(simple(second).matches("[a-zA-Z]+(-[a-zA-Z0-9]+)*"));
                yield string(simple(first), simple(second));
            }
            case "STRDT" -> {
                TypeError.unless(second.isIRI() && !second.stringValue().endsWith("#langString"));
                yield Literals.VALUES.createLiteral(simple(first), (IRI) second);
            }
            case "LANGMATCHES" -> {
                String tag = simple(first).toLowerCase(Locale.ROOT);
                String range = simple(second).toLowerCase(Locale.ROOT);
                yield bool(range.equals("*") ? !tag.isEmpty() : (tag + "-").startsWith(range + "-"));
            }
            default -> search(name, first, second);
        };
    }

    private static Value search(String name, Value whole, Value part) {
        TypeError.unless(tag(part).isEmpty() || tag(part).equalsIgnoreCase(tag(whole)));
        int at = text(whole).indexOf(text(part));
        return switch (name) {
            case "CONTAINS" -> bool(at >= 0);
            case "STRSTARTS" -> bool(at == 0);
            case "STRENDS" -> bool(text(whole).endsWith(text(part)));
            case "STRBEFORE" -> at < 0 ? string("", "") : string(text(whole).substring(0, at), tag(whole));
            default ->
                at < 0
                        ? string("", "")
                        : string(text(whole).substring(at + text(part).length()), tag(whole));
        };
    }

    private static Value substring(List<Value> arguments) {
        List<Numeric> numbers =
                arguments.stream().skip(1).map(Numeric::required).toList();
        TypeError.unless(numbers.stream().allMatch(number -> number.rank() == 0));
        int[] characters = text(arguments.get(0)).codePoints().toArray();
        StringBuilder kept = new StringBuilder();
        for (int position = 1; position <= characters.length; position++) {
            BigDecimal offset =
                    BigDecimal.valueOf(position).subtract(numbers.get(0).exact());
            if (offset.signum() >= 0
                    && (numbers.size() == 1 || offset.compareTo(numbers.get(1).exact()) < 0)) {
                kept.appendCodePoint(characters[position - 1]);
            }
        }
        return string(kept.toString(), tag(arguments.get(0)));
    }

    private static Value hash(String algorithm, String text) {
        try {
            return string(
                    HexFormat.of()
                            .formatHex(MessageDigest.getInstance(algorithm).digest(text.getBytes(UTF_8))),
                    "");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}

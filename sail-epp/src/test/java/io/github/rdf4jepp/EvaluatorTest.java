package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.value.Arithmetic;
import io.github.rdf4jepp.internal.value.Casts;
import io.github.rdf4jepp.internal.value.Comparisons;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import io.github.rdf4jepp.internal.value.Strings;
import io.github.rdf4jepp.internal.value.Temporal;
import io.github.rdf4jepp.internal.value.XPathRegex;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The evaluator's short ways, which only many rows reach, give what the general rules of the value package give. */
class EvaluatorTest {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    private static final IRI V = Terms.iri("v");
    private static final IRI W = Terms.iri("w");
    private static final String[] LETTERS = {
        "a", "b", "A", "B", "s", "S", "k", "i", "1", " ", "@", "`", "\n", "é", "É", "ß", "ſ", "İ", "\u212A", "ж", "東",
        "abab ab", "ab"
    };
    private static final String[] ATOMS = {
        "a", "b", "S", "k", "é", "ж", " ", ".", "\\d", "\\w", "\\s", "[ab]", "[^a ]", "[a-k]", "\\.", "^", "$", "ab"
    };
    private static final String[] QUANTIFIERS = {"", "", "", "", "?", "*", "+", "+?", "{2}", "{0,2}", "{2,}"};

    private final Random random = new Random(22);

    @Test
    void searchesInStoredBytesAgreeWithSearchesInStrings() {
        try (EppRepository repository = holding(400, this::string, this::string)) {
            for (int i = 0; i < 25; i++) {
                String part = text(3).replace("\n", "");
                String lower = Strings.lowerCase(part);
                String upper = Strings.upperCase(part);
                checkText(repository, "CONTAINS(?v, '" + part + "')", text -> text.contains(part));
                checkText(repository, "STRENDS(STR(?v), '" + part + "')", text -> text.endsWith(part));
                checkText(
                        repository,
                        "CONTAINS(LCASE(?v), '" + lower + "')",
                        text -> Strings.lowerCase(text).contains(lower));
                checkText(
                        repository,
                        "STRSTARTS(UCASE(?v), '" + upper + "')",
                        text -> Strings.upperCase(text).startsWith(upper));
                checkText(
                        repository,
                        "STR(STRAFTER(?v, '" + part + "'))",
                        text -> text.contains(part) ? text.substring(text.indexOf(part) + part.length()) : "");
                checkText(
                        repository,
                        "STR(STRLEN(STRBEFORE(?v, '" + part + "')))",
                        text -> Integer.toString(text.codePointCount(0, Math.max(0, text.indexOf(part)))));
            }
        }
    }

    @Test
    void theAutomatonAgreesWithTheGeneralMatcher() {
        try (EppRepository repository = holding(600, this::string, this::string)) {
            for (int i = 0; i < 150; i++) {
                String pattern = pattern(2);
                String flags = pick("", "", "i", "s");
                boolean isLowered = i % 10 == 0;
                XPathRegex regex = XPathRegex.compile(pattern, flags);
                checkText(
                        repository,
                        "REGEX(" + (isLowered ? "LCASE(?v)" : "?v") + ", '" + pattern.replace("\\", "\\\\") + "', '"
                                + flags + "')",
                        text -> regex == null
                                ? null
                                : regex.matches(isLowered ? Strings.lowerCase(text) : text, () -> {}));
            }
        }
    }

    @Test
    void arithmeticAndComparisonsOnPrimitivesAgreeWithTheGeneralRules() {
        try (EppRepository repository = holding(1500, this::anyValue, this::anyValue)) {
            for (MathOp operator : MathOp.values()) {
                check(repository, "?v " + operator.getSymbol() + " ?w", (v, w) -> Arithmetic.apply(operator, v, w));
            }
            for (CompareOp operator : CompareOp.values()) {
                check(
                        repository,
                        "?v " + operator.getSymbol() + " ?w",
                        (v, w) -> termOf(Comparisons.compare(operator, v, w, true)));
            }
            Map<String, UnaryOperator<Number>> roundings = Map.of(
                    "ABS",
                    Arithmetic::abs,
                    "CEIL",
                    Arithmetic::ceil,
                    "FLOOR",
                    Arithmetic::floor,
                    "ROUND",
                    Arithmetic::round);
            roundings.forEach((name, rule) -> check(
                    repository,
                    name + "(?v)",
                    (v, w) -> Numbers.of(v) == null ? null : termOf(rule.apply(Numbers.of(v)))));
            for (String type : List.of("integer", "decimal", "double", "string", "date")) {
                check(
                        repository,
                        "<" + XSD.NAMESPACE + type + ">(?v)",
                        (v, w) -> Casts.cast(v, Casts.target(XSD.NAMESPACE + type)));
            }
            Map<String, Function<DateTime, Number>> fields = Map.of(
                    "YEAR", Temporal::year,
                    "MONTH", Temporal::month,
                    "DAY", Temporal::day,
                    "HOURS", Temporal::hours,
                    "MINUTES", Temporal::minutes,
                    "SECONDS", Temporal::seconds);
            fields.forEach((name, rule) -> check(
                    repository,
                    name + "(?v)",
                    (v, w) -> DateTime.of(v) == null ? null : termOf(rule.apply(DateTime.of(v)))));
            Literal step = VALUES.createLiteral("P1M2DT3.5S", XSD.DURATION);
            check(repository, "?v - " + step, (v, w) -> Arithmetic.apply(MathOp.MINUS, v, step));
        }
    }

    @Test
    void moreLanguagesThanThereAreCodesKeepTheirTags() {
        int[] made = {0};
        try (EppRepository repository =
                holding(5000, () -> VALUES.createLiteral("text", "x-" + made[0]++), this::string)) {
            check(repository, "LANG(?v)", (v, w) -> termOf(v.getLanguage().orElseThrow()));
            check(
                    repository,
                    "CONCAT(SUBSTR(?v, 3), UCASE(?v))",
                    (v, w) -> VALUES.createLiteral("xtTEXT", v.getLanguage().orElseThrow()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"integer", "decimal", "double"})
    void aSumIsExactWhateverItsPartsAndTheirOrder(String type) {
        Map<Value, BigDecimal> sums = new HashMap<>();
        try (EppRepository repository =
                holding(3000, () -> number(type), () -> VALUES.createLiteral(random.nextInt(7)))) {
            for (BindingSet row : select(repository, "SELECT * { ?s :v ?v; :w ?w }")) {
                Number number = Numbers.of((Literal) row.getValue("v"));
                BigDecimal exact = number instanceof Double value ? new BigDecimal(value) : Numbers.decimalOf(number);
                sums.merge(row.getValue("w"), exact, BigDecimal::add);
                sums.merge(V, exact, BigDecimal::add);
            }
            List<BindingSet> rows = select(
                    repository,
                    "SELECT * { { SELECT ?w (SUM(?v) AS ?sum) { ?s :v ?v; :w ?w } GROUP BY ?w }"
                            + " UNION { SELECT (:v AS ?w) (SUM(?v) AS ?sum) { ?s :v ?v } } }");
            assertThat(rows).hasSameSizeAs(sums.keySet()).allSatisfy(row -> {
                BigDecimal sum = sums.get(row.getValue("w"));
                assertThat(row.getValue("sum").stringValue())
                        .isEqualTo(type.equals("double") ? Double.toString(sum.doubleValue()) : sum.toPlainString());
            });
        }
    }

    private static void checkText(EppRepository repository, String expression, Function<String, Object> rule) {
        check(repository, expression, (v, w) -> termOf(rule.apply(v.getLabel())));
    }

    private static void check(EppRepository repository, String expression, BiFunction<Literal, Literal, Value> rule) {
        List<BindingSet> rows = select(repository, "SELECT * { ?s :v ?v; :w ?w BIND(" + expression + " AS ?r) }");
        assertThat(rows).isNotEmpty();
        for (BindingSet row : rows) {
            if (!Objects.equals(
                    row.getValue("r"), rule.apply((Literal) row.getValue("v"), (Literal) row.getValue("w")))) {
                throw new AssertionError(expression + " gives " + row);
            }
        }
    }

    private static List<BindingSet> select(EppRepository repository, String query) {
        return Repositories.tupleQuery(repository, Terms.PREFIXES + query, QueryResults::asList);
    }

    private static Value termOf(Object value) {
        if (value instanceof Number number) {
            return Arithmetic.literal(number);
        }
        return value == null ? null : Values.literal(value);
    }

    private static EppRepository holding(int rows, Supplier<Literal> first, Supplier<Literal> second) {
        Model data = new LinkedHashModel();
        for (int row = 0; row < rows; row++) {
            data.add(Terms.iri("s" + row), V, first.get());
            data.add(Terms.iri("s" + row), W, second.get());
        }
        return EppRepository.holding("").load(data);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String text(int most) {
        return Stream.generate(() -> pick(LETTERS))
                .limit(random.nextInt(most + 1))
                .collect(Collectors.joining());
    }

    private Literal string() {
        String text = text(9) + (random.nextInt(20) == 0 ? "\uD83D\uDE00" + text(2) : "");
        return random.nextBoolean() ? VALUES.createLiteral(text) : VALUES.createLiteral(text, pick("en", "de"));
    }

    private String pattern(int depth) {
        StringBuilder pattern = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            boolean isGroup = depth > 0 && random.nextInt(5) == 0;
            pattern.append(isGroup ? "(" + pattern(depth - 1) + ")" : pick(ATOMS))
                    .append(pick(QUANTIFIERS));
            pattern.append(random.nextInt(10) == 0 ? "|" : "");
        }
        return pattern.toString();
    }

    private Literal number(String type) {
        long digits = random.nextInt(4) == 0 ? random.nextLong() >> random.nextInt(40) : random.nextInt(101) - 50;
        return numberOf(type, digits);
    }

    private Literal numberOf(String type, long digits) {
        return Arithmetic.literal(
                switch (type) {
                    case "integer" -> (Number) digits;
                    case "decimal" ->
                        BigDecimal.valueOf(digits, random.nextInt(10) == 0 ? random.nextInt(21) : random.nextInt(3));
                    case "float" -> (Number) (digits / 10f);
                    default -> (Number) (digits * Math.pow(10, random.nextInt(41) - 20));
                });
    }

    private Literal anyValue() {
        int kind = random.nextInt(10);
        if (kind < 6) {
            return number(pick("integer", "integer", "decimal", "decimal", "float", "double"));
        } else if (kind == 6) {
            return switch (random.nextInt(4)) {
                case 0 -> VALUES.createLiteral(random.nextBoolean());
                case 1 -> VALUES.createLiteral(pick("NaN", "INF", "-0.0"), XSD.DOUBLE);
                case 2 -> Arithmetic.literal(random.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE);
                default -> string();
            };
        }
        String instant = Instant.ofEpochSecond(random.nextLong() >> (22 + random.nextInt(14)))
                .toString();
        String local = instant.replace("+", "").replace("Z", pick("", "", ".25", ".1234567"));
        String zone = pick("", "Z", "Z", "+14:00", "-05:30");
        return kind == 7
                ? VALUES.createLiteral(local.substring(0, local.indexOf('T')) + zone, XSD.DATE)
                : VALUES.createLiteral(local + zone, XSD.DATETIME);
    }
}

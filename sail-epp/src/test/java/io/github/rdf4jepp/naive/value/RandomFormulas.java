package io.github.rdf4jepp.naive.value;

import static io.github.rdf4jepp.naive.value.Formula.constant;
import static io.github.rdf4jepp.naive.value.Literals.bool;
import static io.github.rdf4jepp.naive.value.Literals.string;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.value.RandomTerms.Sort;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Random expressions. Most arguments are of the sort that their function takes, so that not all values are errors. */
final class RandomFormulas {
    private final Dice dice;
    private final RandomTerms terms;
    private final Map<String, Sort> variables;
    private final boolean isStrict;

    RandomFormulas(Dice dice, Map<String, Sort> variables, boolean isStrict) {
        this.dice = dice;
        this.terms = new RandomTerms(dice);
        this.variables = variables;
        this.isStrict = isStrict;
    }

    Formula of(Sort wanted, int depth) {
        Sort sort = dice.oneIn(15) ? Sort.ANY : wanted;
        if (depth <= 0) {
            List<String> fitting = variables.keySet().stream()
                    .filter(name -> variables.get(name).fits(sort) || variables.get(name) == Sort.ANY)
                    .toList();
            return fitting.isEmpty() || dice.oneIn(4)
                    ? constant(terms.term(sort))
                    : Formula.variable(dice.pick(fitting));
        }
        int below = dice.below(depth);
        if (dice.oneIn(10)) {
            return dice.oneIn(2) ? choice(sort, below) : coalesce(several(sort, below));
        }
        return switch (sort) {
            case INTEGER -> integer(below);
            case NUMBER -> number(below);
            case STRING -> text(below);
            case DATE_TIME, MOMENT -> moment(below);
            case SPAN -> span(below);
            case BOOLEAN -> condition(below);
            case ANY -> dice.oneIn(6) ? term(below) : of(dice.oneOf(Sort.values()), depth);
        };
    }

    private Formula integer(int depth) {
        return switch (dice.below(5)) {
            case 0 -> call("STRLEN", of(Sort.STRING, depth));
            case 1 -> call(dice.oneOf("YEAR", "MONTH", "DAY", "HOURS", "MINUTES"), of(Sort.MOMENT, depth));
            case 2 ->
                cast(
                        dice.oneIn(2)
                                ? "integer"
                                : dice.pick(Numeric.RANGES.keySet().stream()
                                        .sorted()
                                        .toList()),
                        Sort.NUMBER,
                        depth);
            default -> calculation(dice.oneOf('+', '-', '*'), of(Sort.INTEGER, depth), of(Sort.INTEGER, depth));
        };
    }

    private Formula number(int depth) {
        return switch (dice.below(10)) {
            case 0 -> integer(depth);
            case 1, 2, 3 -> call(dice.oneOf("ABS", "CEIL", "FLOOR", "ROUND", "-"), of(Sort.NUMBER, depth));
            case 4, 5 -> cast(dice.pick(Numeric.TYPES), Sort.NUMBER, depth);
            case 6 ->
                dice.oneIn(2)
                        ? call("SECONDS", of(Sort.MOMENT, depth))
                        // The digits of a ratio depend on how its durations were spelt, and those of a double do not.
                        : call("xsd:double", calculation('/', of(Sort.SPAN, depth), of(Sort.SPAN, depth)));
            default -> calculation(dice.oneOf('+', '-', '*', '/'), of(Sort.NUMBER, depth), of(Sort.NUMBER, depth));
        };
    }

    private Formula text(int depth) {
        Formula text = of(Sort.STRING, depth);
        return switch (dice.below(12)) {
            case 0, 1 -> call(dice.oneOf("STR", "STR", "LANG", "xsd:string"), of(Sort.ANY, depth));
            case 2, 3 -> call(dice.oneOf("UCASE", "LCASE", "ENCODE_FOR_URI", "LANG"), text);
            case 4 -> call(dice.oneOf("MD5", "SHA1", "SHA256", "SHA384", "SHA512"), text);
            case 5 -> call("CONCAT", several(Sort.STRING, depth).toArray(Formula[]::new));
            case 6 -> call("SUBSTR", text, of(Sort.INTEGER, 0));
            case 7 -> call("SUBSTR", text, constant(Literals.integer(dice.below(5) - 1)), of(Sort.INTEGER, depth));
            case 8 -> call(dice.oneOf("STRBEFORE", "STRAFTER"), text, part());
            case 9 ->
                call("STRLANG", text, dice.oneIn(2) ? call("LANG", of(Sort.STRING, 0)) : constant(string("de", "")));
            case 10 -> call("TZ", of(Sort.MOMENT, depth));
            default -> replacement(text);
        };
    }

    private Formula moment(int depth) {
        Formula moment = of(Sort.MOMENT, depth);
        return switch (dice.below(5)) {
            case 0 -> cast(dice.pick(Moment.LAYOUTS.keySet().stream().sorted().toList()), Sort.MOMENT, depth);
            case 1 -> call("ADJUST", moment, dice.oneIn(4) ? constant(string("", "")) : of(Sort.SPAN, depth));
            case 2 -> calculation('+', of(Sort.SPAN, depth), moment);
            default -> calculation(dice.oneOf('+', '-'), moment, of(Sort.SPAN, depth));
        };
    }

    private Formula span(int depth) {
        Formula span = of(Sort.SPAN, depth);
        Formula factor = constant(
                Literals.typed(dice.oneOf("2", "0.5", "-1.5", "3", "0", "INF"), dice.oneOf("decimal", "double")));
        return switch (dice.below(7)) {
            case 0 -> cast(dice.pick(Span.TYPES), Sort.SPAN, depth);
            case 1 -> call("TIMEZONE", of(Sort.MOMENT, depth));
            case 2 -> calculation(dice.oneOf('+', '-'), span, of(Sort.SPAN, depth));
            case 3 -> calculation(dice.oneOf('*', '/'), span, factor);
            case 4 -> calculation('*', factor, span);
            default -> calculation('-', of(Sort.MOMENT, depth), of(Sort.MOMENT, depth));
        };
    }

    private Formula term(int depth) {
        Formula text = of(Sort.STRING, depth);
        return switch (dice.below(3)) {
            case 0 -> call("DATATYPE", of(Sort.ANY, depth));
            case 1 -> call("IRI", call("CONCAT", constant(string(Terms.EXAMPLE, "")), call("ENCODE_FOR_URI", text)));
            default ->
                call(
                        "STRDT",
                        text,
                        constant(dice.oneOf(
                                XSD.INTEGER, XSD.DOUBLE, XSD.DATE, XSD.BOOLEAN, XSD.STRING, RDF.LANGSTRING)));
        };
    }

    Formula condition(int depth) {
        Sort sort = dice.oneIn(2) ? variables.get(anyVariable()) : dice.oneOf(Sort.values());
        return switch (dice.below(14)) {
            case 0, 1 -> logic(dice.oneIn(2), List.of(of(Sort.BOOLEAN, depth + 1), of(Sort.BOOLEAN, depth)));
            case 2 -> call("!", of(dice.oneOf(Sort.BOOLEAN, Sort.ANY), depth + 1));
            case 3 -> call(dice.oneOf("isIRI", "isBlank", "isLiteral", "isNumeric"), of(Sort.ANY, depth));
            case 4 -> call("sameTerm", of(sort, depth), of(sort, depth));
            case 5 -> membership(of(sort, depth), several(sort, 0));
            case 6 -> dice.oneIn(2) ? bound(anyVariable()) : cast("boolean", Sort.NUMBER, depth);
            case 7, 8 -> textFilter(of(Sort.STRING, depth));
            case 9 ->
                dice.oneIn(4)
                        ? aboutFreshTerms()
                        : comparison(dice.oneOf("=", "!="), of(Sort.ANY, depth), of(Sort.ANY, depth));
            default -> comparison(dice.oneOf("=", "!=", "<", "<=", ">", ">="), of(sort, depth), of(sort, depth));
        };
    }

    /** A filter that an index of values could answer. */
    Formula range(String name, List<Value> stored) {
        List<Formula> sides = Stream.generate(() -> {
                    Value near = dice.pick(stored);
                    Formula limit = constant(near.isBNode() || dice.oneIn(3) ? terms.term(variables.get(name)) : near);
                    String operator = dice.oneOf("<", "<=", ">", ">=", "=");
                    return dice.oneIn(4)
                            ? comparison(operator, limit, Formula.variable(name))
                            : comparison(operator, Formula.variable(name), limit);
                })
                .limit(1 + dice.below(2))
                .toList();
        return logic(!dice.oneIn(6), sides);
    }

    Formula textFilter(Formula argument) {
        Formula text = dice.oneIn(3) ? call(dice.oneOf("STR", "STR", "LCASE"), argument) : argument;
        return switch (dice.below(7)) {
            case 0 ->
                call(
                        "LANGMATCHES",
                        call("LANG", argument),
                        constant(string(dice.oneOf("en", "EN-gb", "e", "*", ""), "")));
            case 1 -> comparison("=", call("LANG", argument), constant(string(dice.oneOf("en", "en-GB", ""), "")));
            case 2, 3, 4 -> call(dice.oneOf("STRSTARTS", "STRSTARTS", "CONTAINS", "CONTAINS", "STRENDS"), text, part());
            default -> {
                RandomRegex regex = new RandomRegex(dice);
                yield new Formula(
                        "REGEX(" + text.text() + ", " + Formula.quoted(regex.pattern()) + flags(regex) + ")",
                        row -> bool(regex.matches(Literals.text(text.value(row)))));
            }
        };
    }

    private Formula replacement(Formula text) {
        RandomRegex regex = new RandomRegex(dice);
        return new Formula(
                "REPLACE(" + text.text() + ", " + Formula.quoted(regex.pattern()) + ", '<$0>'" + flags(regex) + ")",
                row -> string(regex.bracketMatches(Literals.text(text.value(row))), Literals.tag(text.value(row))));
    }

    private static String flags(RandomRegex regex) {
        return regex.flags().isEmpty() ? "" : ", '" + regex.flags() + "'";
    }

    private Formula part() {
        String text =
                dice.oneOf("a", "b", "ab", "a c", "a common", "", "é", "\uD83D\uDE00", "\uFFFD", "1", "20", "http");
        return dice.oneIn(6) ? of(Sort.STRING, 0) : constant(string(text, dice.oneIn(8) ? "en" : ""));
    }

    private Formula aboutFreshTerms() {
        String text = dice.oneOf(
                "isBlank(BNODE())",
                "RAND() < 1",
                "isIRI(UUID())",
                "STRLEN(STRUUID()) = 36",
                "STRUUID() != STRUUID()",
                "NOW() = NOW()");
        return new Formula("(" + text + ")", row -> bool(true));
    }

    private Formula cast(String type, Sort usual, int depth) {
        return call("xsd:" + type, of(dice.oneOf(usual, usual, Sort.STRING, Sort.ANY), depth));
    }

    private Formula choice(Sort sort, int depth) {
        Formula test = of(Sort.BOOLEAN, depth + 1);
        Formula then = of(sort, depth);
        Formula otherwise = of(sort, depth);
        return new Formula(
                "IF" + list(List.of(test, then, otherwise)),
                row -> (Operations.effectiveBooleanValue(test.value(row)) ? then : otherwise).value(row));
    }

    private static Formula coalesce(List<Formula> choices) {
        return new Formula(
                "COALESCE" + list(choices),
                row -> choices.stream()
                        .map(choice -> choice.orUnbound(row))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow(TypeError::new));
    }

    private Formula membership(Formula needle, List<Formula> members) {
        boolean isNegated = dice.oneIn(2);
        List<Formula> tests = members.stream()
                .map(member -> comparison(isNegated ? "!=" : "=", needle, member))
                .toList();
        return new Formula(
                "(" + needle.text() + (isNegated ? " NOT IN " : " IN ") + list(members) + ")",
                logic(isNegated, tests).meaning());
    }

    private static Formula logic(boolean isAnd, List<Formula> sides) {
        String text = sides.stream().map(Formula::text).collect(Collectors.joining(isAnd ? " && " : " || ", "(", ")"));
        return new Formula(text, row -> {
            List<Boolean> truths = sides.stream().map(side -> side.truth(row)).toList();
            boolean isDecided = truths.stream().anyMatch(truth -> truth != null && truth != isAnd);
            TypeError.unless(isDecided || truths.stream().allMatch(Objects::nonNull));
            return bool(isDecided != isAnd);
        });
    }

    private static Formula bound(String name) {
        return new Formula("BOUND(?" + name + ")", row -> bool(row.get(name) != null));
    }

    Formula comparison(String operator, Formula left, Formula right) {
        return new Formula(
                "(" + left.text() + " " + operator + " " + right.text() + ")",
                row -> bool(Operations.compare(operator, left.value(row), right.value(row), isStrict)));
    }

    private static Formula calculation(char operator, Formula left, Formula right) {
        return new Formula(
                "(" + left.text() + " " + operator + " " + right.text() + ")",
                row -> Operations.calculate(operator, left.value(row), right.value(row)));
    }

    static Formula call(String name, Formula... arguments) {
        String text = name + list(List.of(arguments));
        return new Formula(
                name.length() == 1 ? "(" + text + ")" : text,
                row -> Functions.call(
                        name, Stream.of(arguments).map(each -> each.value(row)).toList()));
    }

    private List<Formula> several(Sort sort, int depth) {
        return Stream.generate(() -> of(sort, depth))
                .limit(dice.oneOf(0, 1, 2, 2, 2, 3, 3))
                .toList();
    }

    private String anyVariable() {
        return dice.pick(List.copyOf(variables.keySet()));
    }

    private static String list(List<Formula> formulas) {
        return formulas.stream().map(Formula::text).collect(Collectors.joining(", ", "(", ")"));
    }
}

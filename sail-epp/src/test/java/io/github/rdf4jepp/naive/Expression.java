package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/** A SPARQL expression, as text that can stand as an operand and as its meaning. Null stands for an error. */
record Expression(String text, Function<Solution, Value> meaning) {
    static final Expression TRUE = new Expression("true", solution -> Operators.truth(true));
    static final Expression ERROR = new Expression("(1/0)", solution -> null);

    static Expression variable(String name) {
        return new Expression("?" + name, solution -> solution.get(name));
    }

    static Expression constant(Value term) {
        return new Expression(Terms.print(term), solution -> term);
    }

    static Expression bound(String name) {
        return condition("BOUND(?" + name + ")", solution -> solution.get(name) != null);
    }

    static Expression exists(boolean wanted, Pattern pattern) {
        return condition((wanted ? "" : "NOT ") + "EXISTS { " + pattern.text() + " }", solution -> {
            Map<String, Value> substituted = new HashMap<>(solution.given());
            substituted.putAll(solution.row());
            return pattern.solve(solution.scope(), substituted).isEmpty() != wanted;
        });
    }

    static Expression coalesce(List<Expression> choices) {
        return new Expression(
                "COALESCE" + listed(choices),
                solution -> choices.stream()
                        .map(choice -> choice.on(solution))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    Value on(Solution solution) {
        return meaning.apply(solution);
    }

    boolean accepts(Solution solution) {
        return Boolean.TRUE.equals(truthOn(solution));
    }

    Expression not() {
        return condition("(!" + text + ")", solution -> Operators.not(truthOn(solution)));
    }

    Expression and(Expression other) {
        return infix(
                "&&", other, (left, right) -> Operators.and(Operators.effective(left), Operators.effective(right)));
    }

    Expression or(Expression other) {
        return infix("||", other, (left, right) -> Operators.or(Operators.effective(left), Operators.effective(right)));
    }

    Expression equalTo(Expression other) {
        return infix("=", other, Operators::equal);
    }

    Expression unequalTo(Expression other) {
        return infix("!=", other, (left, right) -> Operators.not(Operators.equal(left, right)));
    }

    Expression lessThan(Expression other) {
        return infix("<", other, Operators::less);
    }

    Expression greaterThan(Expression other) {
        return infix(">", other, (left, right) -> Operators.less(right, left));
    }

    Expression sameTerm(Expression other) {
        return condition("sameTerm" + listed(List.of(this, other)), solution -> {
            Value left = on(solution);
            Value right = other.on(solution);
            return left == null || right == null ? null : left.equals(right);
        });
    }

    Expression in(boolean wanted, List<Expression> members) {
        return condition("(" + text + (wanted ? "" : " NOT") + " IN " + listed(members) + ")", solution -> {
            Boolean found = false;
            for (Expression member : members) {
                found = Operators.or(found, Operators.equal(on(solution), member.on(solution)));
            }
            return wanted ? found : Operators.not(found);
        });
    }

    Expression isIri() {
        return is("isIRI", Value::isIRI);
    }

    Expression isLiteral() {
        return is("isLiteral", Value::isLiteral);
    }

    Expression plus(Expression other) {
        return new Expression(
                "(" + text + " + " + other.text + ")", solution -> Operators.plus(on(solution), other.on(solution)));
    }

    Expression str() {
        return new Expression("STR(" + text + ")", solution -> {
            Value term = on(solution);
            return term == null || term.isBNode() ? null : Values.literal(term.stringValue());
        });
    }

    /** {@code IF}, with this as its condition. */
    Expression choosing(Expression then, Expression otherwise) {
        return new Expression("IF" + listed(List.of(this, then, otherwise)), solution -> {
            Boolean verdict = truthOn(solution);
            return verdict == null ? null : (verdict ? then : otherwise).on(solution);
        });
    }

    private Boolean truthOn(Solution solution) {
        return Operators.effective(on(solution));
    }

    private Expression is(String function, Predicate<Value> test) {
        return condition(function + "(" + text + ")", solution -> {
            Value term = on(solution);
            return term == null ? null : test.test(term);
        });
    }

    private Expression infix(String sign, Expression other, BiFunction<Value, Value, Boolean> operator) {
        return condition(
                "(" + text + " " + sign + " " + other.text + ")",
                solution -> operator.apply(on(solution), other.on(solution)));
    }

    private static Expression condition(String text, Function<Solution, Boolean> verdict) {
        return new Expression(text, verdict.andThen(Operators::truth));
    }

    private static String listed(List<Expression> expressions) {
        return expressions.stream().map(Expression::text).collect(Collectors.joining(", ", "(", ")"));
    }
}

package io.github.rdf4jepp.naive;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** The set functions. They get a null for each member of the group on which their argument is unbound or an error. */
enum Aggregate {
    COUNT,
    SUM,
    MIN,
    MAX,
    AVG;

    /** {@code COUNT(*)}. */
    static Expression rows(boolean distinct) {
        return new Expression(
                "COUNT(" + (distinct ? "DISTINCT " : "") + "*)",
                group -> Operators.integer(listed(group.members().stream().map(Solution::row), distinct)
                        .size()));
    }

    Expression of(boolean distinct, Expression argument) {
        String call = this + "(" + (distinct ? "DISTINCT " : "") + argument.text() + ")";
        return new Expression(
                // The digits of a quotient are the engine's choice, so an average is asked for in whole hundredths.
                this == AVG ? "<" + XSD.INTEGER + ">(FLOOR(100 * " + call + "))" : call,
                group -> apply(listed(group.members().stream().map(argument::on), distinct)));
    }

    private Value apply(List<Value> all) {
        List<Value> terms = all.stream().filter(Objects::nonNull).toList();
        if (this != COUNT && !terms.isEmpty() && terms.size() < all.size()
                || (this == SUM || this == AVG) && terms.size() < all.size()) {
            // By the letter these are errors, but for MAX. RDF4J and most engines pass over a missing value.
            throw new OpenAnswer();
        }
        return switch (this) {
            case COUNT -> Operators.integer(terms.size());
            case SUM -> sum(terms);
            case MIN -> extreme(terms, -1);
            case MAX -> extreme(terms, 1);
            case AVG -> hundredths(Operators.number(sum(terms)), Math.max(1, terms.size()));
        };
    }

    private static Value sum(List<Value> terms) {
        Value sum = Operators.integer(0);
        for (Value term : terms) {
            sum = Operators.plus(sum, term);
        }
        return sum;
    }

    private static Value hundredths(BigDecimal sum, int count) {
        return sum == null
                ? null
                : Operators.integer(sum.movePointRight(2)
                        .divide(BigDecimal.valueOf(count), 0, RoundingMode.FLOOR)
                        .longValueExact());
    }

    private static Value extreme(List<Value> terms, int direction) {
        if (terms.isEmpty()) {
            return null;
        }
        return terms.stream()
                .filter(term -> terms.stream()
                        .allMatch(other -> Operators.order(term, other).orElse(-direction) * direction >= 0))
                .findAny()
                .orElseThrow(OpenAnswer::new);
    }

    private static <T> List<T> listed(Stream<T> members, boolean distinct) {
        return (distinct ? members.distinct() : members).toList();
    }
}

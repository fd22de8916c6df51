package io.github.rdf4jepp.naive;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** SPARQL's operators on IRIs, blank nodes, integers, decimals, strings and booleans. Null stands for an error. */
final class Operators {
    private Operators() {}

    static Value integer(long number) {
        return Values.literal(BigInteger.valueOf(number));
    }

    static Value truth(Boolean value) {
        return value == null ? null : Values.literal(value.booleanValue());
    }

    /** The effective boolean value. */
    static Boolean effective(Value term) {
        if (!(term instanceof Literal literal)) {
            return null;
        }
        if (number(term) != null) {
            return number(term).signum() != 0;
        }
        return literal.getDatatype().equals(XSD.BOOLEAN)
                ? literal.booleanValue()
                : !literal.getLabel().isEmpty();
    }

    static Boolean not(Boolean value) {
        return value == null ? null : !value;
    }

    static Boolean or(Boolean left, Boolean right) {
        if (Boolean.TRUE.equals(left) || Boolean.TRUE.equals(right)) {
            return true;
        }
        return left == null || right == null ? null : false;
    }

    static Boolean and(Boolean left, Boolean right) {
        return not(or(not(left), not(right)));
    }

    static Boolean equal(Value left, Value right) {
        if (left == null || right == null) {
            return null;
        }
        if (!left.isLiteral() || !right.isLiteral()) {
            return left.equals(right);
        }
        OptionalInt sign = byValue(left, right);
        return sign.isPresent() ? sign.getAsInt() == 0 : null;
    }

    static Boolean less(Value left, Value right) {
        OptionalInt sign = byValue(left, right);
        return sign.isPresent() ? sign.getAsInt() < 0 : null;
    }

    static Value plus(Value left, Value right) {
        if (number(left) == null || number(right) == null) {
            return null;
        }
        BigDecimal sum = number(left).add(number(right));
        return Values.literal(sum.toPlainString(), sum.scale() == 0 ? XSD.INTEGER : XSD.DECIMAL);
    }

    /** Null for any other term. Every decimal here has one digit after its point, so that sums are canonical. */
    static BigDecimal number(Value term) {
        return term instanceof Literal literal
                        && List.of(XSD.INTEGER, XSD.DECIMAL).contains(literal.getDatatype())
                ? new BigDecimal(literal.getLabel())
                : null;
    }

    /** The order of {@code ORDER BY}; empty where the standard leaves two different terms in any order. */
    static OptionalInt order(Value left, Value right) {
        if (rank(left) != rank(right) || left == null || left.equals(right)) {
            return OptionalInt.of(rank(left) - rank(right));
        }
        if (left.isIRI()) {
            return OptionalInt.of(left.stringValue().compareTo(right.stringValue()));
        }
        return byValue(left, right).stream().filter(sign -> sign != 0).findAny();
    }

    private static int rank(Value term) {
        return term == null ? 0 : term.isBNode() ? 1 : term.isIRI() ? 2 : 3;
    }

    private static OptionalInt byValue(Value left, Value right) {
        if (number(left) != null && number(right) != null) {
            return OptionalInt.of(number(left).compareTo(number(right)));
        }
        // The labels of the two booleans sort as their values do.
        return left instanceof Literal first
                        && right instanceof Literal second
                        && first.getDatatype().equals(second.getDatatype())
                ? OptionalInt.of(first.getLabel().compareTo(second.getLabel()))
                : OptionalInt.empty();
    }
}

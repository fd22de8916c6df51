package io.github.rdf4jepp.naive.value;

import static io.github.rdf4jepp.naive.value.Literals.type;
import static io.github.rdf4jepp.naive.value.Literals.typed;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/** The operators and the casts. */
final class Operations {
    private Operations() {}

    static boolean effectiveBooleanValue(Value term) {
        if (Numeric.isType(type(term))) {
            return Numeric.of(term) != null && Numeric.required(term).isTrue();
        }
        return type(term).equals("boolean")
                ? Boolean.TRUE.equals(Literals.truth(term))
                : !Literals.text(term).isEmpty();
    }

    static Value calculate(char operator, Value left, Value right) {
        boolean adds = operator == '+' || operator == '-';
        Span span = Span.of(right);
        Span signed = span != null && operator == '-' ? span.negated() : span;
        if (Moment.of(left) != null && adds) {
            TypeError.unless(span != null || operator == '-');
            Moment start = Moment.required(left);
            return span != null
                    ? start.plus(signed).literal()
                    : start.minus(Moment.required(right)).literal();
        } else if (Span.of(left) == null) {
            return span != null && operator == '*'
                    ? span.scaled('*', Numeric.required(left)).literal()
                    : Numeric.required(left)
                            .apply(operator, Numeric.required(right))
                            .literal();
        } else if (span != null) {
            TypeError.unless(operator != '*');
            return adds
                    ? Span.of(left).plus(signed).literal()
                    : Span.of(left).over(span).literal();
        }
        TypeError.unless(operator != '-');
        return adds
                ? Moment.required(right).plus(Span.of(left)).literal()
                : Span.of(left).scaled(operator, Numeric.required(right)).literal();
    }

    static boolean compare(String operator, Value left, Value right, boolean isStrict) {
        if (operator.equals("!=")) {
            return !compare("=", left, right, isStrict);
        }
        String family = family(left, isStrict);
        String otherFamily = family(right, isStrict);
        boolean isEquality = operator.equals("=");
        if (family.isEmpty() || !family.equals(otherFamily)) {
            TypeError.unless(isEquality);
            boolean areDisjoint =
                    !isStrict && Stream.of(family, otherFamily).allMatch(name -> name.matches("string|number|moment"));
            return !areDisjoint && equalAsTerms(left, right);
        }
        boolean mixesTypes = family.equals("moment")
                && !Moment.required(left).type().equals(Moment.required(right).type());
        TypeError.unless(!mixesTypes || isEquality || !isStrict);
        Integer order = switch (family) {
            case "number" -> Numeric.required(left).order(Numeric.required(right));
            case "moment" -> Moment.required(left).order(Moment.required(right));
            case "span" -> Span.of(left).order(Span.of(right));
            case "boolean" -> (Integer) Literals.truth(left).compareTo(Literals.truth(right));
            default -> (Integer) byCodePoints(left, right);
        };
        if (order == null) {
            TypeError.unless(family.equals("number") || (isEquality && (mixesTypes || family.equals("span"))));
            return false;
        }
        return operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    private static boolean equalAsTerms(Value left, Value right) {
        boolean mayBeOneValue = Stream.of(left, right)
                .allMatch(term -> term.isLiteral() && Literals.tag(term).isEmpty());
        TypeError.unless(left.equals(right) || !mayBeOneValue);
        return left.equals(right);
    }

    /** The terms that the operators compare by value with this one, by a name; empty if there are none. */
    private static String family(Value term, boolean isStrict) {
        if (Numeric.isType(type(term))) {
            return Numeric.of(term) == null ? "" : "number";
        } else if (Span.TYPES.contains(type(term))) {
            return isStrict || Span.of(term) == null ? "" : "span";
        } else if (type(term).equals("string") || Literals.truth(term) != null) {
            return type(term);
        }
        return Moment.of(term) == null ? "" : "moment";
    }

    private static int byCodePoints(Value left, Value right) {
        return Arrays.compare(
                left.stringValue().codePoints().toArray(),
                right.stringValue().codePoints().toArray());
    }

    /** Whether {@code ORDER BY} must put one term before another. Null stands for no value. */
    static boolean precedes(Value one, Value other, boolean isStrict) {
        if (rank(one) != rank(other) || one == null || one.isBNode()) {
            return rank(one) < rank(other);
        }
        try {
            return one.isIRI() ? byCodePoints(one, other) < 0 : compare("<", one, other, isStrict);
        } catch (TypeError unordered) {
            return false;
        }
    }

    private static int rank(Value term) {
        return term == null ? 0 : term.isBNode() ? 1 : term.isIRI() ? 2 : 3;
    }

    static Value cast(Value term, String target) {
        if (target.equals("string")) {
            TypeError.unless(term.isIRI() || Literals.tag(term).isEmpty());
            return Literals.string(canonical(term), "");
        }
        Literal result = typed(castLabel(term, target), target);
        TypeError.unless(!family(result, false).isEmpty());
        return target.equals("boolean") && Literals.isString(term) ? Literals.bool(Literals.truth(result)) : result;
    }

    private static String canonical(Value term) {
        return switch (family(term, false)) {
            case "number" -> Numeric.required(term).canonical();
            case "moment" -> Moment.required(term).literal().getLabel();
            case "span" -> Span.of(term).literal().getLabel();
            case "boolean" -> Literals.truth(term).toString();
            default -> term.stringValue();
        };
    }

    private static String castLabel(Value term, String target) {
        if (Literals.isString(term)) {
            String text = term.stringValue().replaceAll("\\A[ \\t\\r\\n]+|[ \\t\\r\\n]+\\z", "");
            // The cast to a date is RDF4J's, which also takes the text of a dateTime.
            Literal asDateTime = typed(text, "dateTime");
            return target.equals("date") && Moment.of(asDateTime) != null ? castLabel(asDateTime, target) : text;
        } else if (type(term).equals(target)) {
            return term.stringValue();
        } else if (Span.of(term) != null) {
            TypeError.unless(Span.TYPES.contains(target));
            return Span.of(term).as(target).literal().getLabel();
        } else if (Moment.of(term) != null) {
            Moment moment = Moment.required(term);
            TypeError.unless(Moment.LAYOUTS.containsKey(target)
                    && (moment.type().equals("dateTime") || (moment.type().equals("date") && !target.equals("time"))));
            return moment.as(target).literal().getLabel();
        }
        int rank = Numeric.TYPES.indexOf(target);
        if (Literals.truth(term) != null) {
            TypeError.unless(Numeric.isType(target));
            return (Literals.truth(term) ? "1" : "0") + (rank > 0 ? ".0" : "");
        }
        Numeric number = Numeric.required(term);
        if (target.equals("boolean")) {
            return Boolean.toString(number.isTrue());
        }
        TypeError.unless(Numeric.isType(target));
        if (rank > 0) {
            return rank == 1
                    ? number.digits().toPlainString()
                    : number.promoted(rank).literal().getLabel();
        }
        return number.rank() == 0
                ? term.stringValue()
                : number.digits().setScale(0, RoundingMode.DOWN).toPlainString();
    }
}

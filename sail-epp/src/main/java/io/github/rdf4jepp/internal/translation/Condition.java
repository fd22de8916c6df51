package io.github.rdf4jepp.internal.translation;

import java.util.ArrayList;
import java.util.List;

/**
 * A SPARQL expression that can stand as an operand.
 *
 * @param mayFail whether it can raise an error, which a test counts as false
 */
record Condition(String text, boolean mayFail) {
    static final Condition TRUE = new Condition("true", false);
    static final Condition FALSE = new Condition("false", false);

    static Condition same(Term left, Term right) {
        if (left.isSame(right)) {
            return TRUE;
        } else if (left.iri() == null && right.iri() == null) {
            return new Condition("sameTerm(" + left + ", " + right + ")", false);
        }
        // For an IRI the two agree, and RDF4J repeats rows for a disjunction of sameTerm.
        return left.isConstant() && right.isConstant() ? FALSE : new Condition("(" + left + " = " + right + ")", false);
    }

    static Condition exists(Pattern pattern) {
        return new Condition("EXISTS " + pattern.braced(), false);
    }

    static Condition all(List<Condition> operands) {
        return join(operands, " && ", TRUE, FALSE);
    }

    static Condition any(List<Condition> operands) {
        return join(operands, " || ", FALSE, TRUE);
    }

    Condition and(Condition other) {
        return all(List.of(this, other));
    }

    Condition or(Condition other) {
        return any(List.of(this, other));
    }

    Condition not() {
        if (equals(TRUE) || equals(FALSE)) {
            return equals(TRUE) ? FALSE : TRUE;
        } else if (mayFail) {
            return new Condition("COALESCE(!" + text + ", true)", false);
        }
        return new Condition(text.startsWith("EXISTS") ? "(NOT " + text + ")" : "(!" + text + ")", false);
    }

    private static Condition join(List<Condition> operands, String operator, Condition neutral, Condition deciding) {
        List<String> texts = new ArrayList<>();
        boolean mayFail = false;
        for (Condition operand : operands) {
            if (operand.equals(deciding)) {
                return deciding;
            } else if (!operand.equals(neutral)) {
                texts.add(operand.text);
                mayFail |= operand.mayFail;
            }
        }
        if (texts.isEmpty()) {
            return neutral;
        }
        return new Condition(texts.size() == 1 ? texts.get(0) : "(" + String.join(operator, texts) + ")", mayFail);
    }
}

package io.github.rdf4jepp.naive.value;

import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;

/** An expression: its text, and its value for a row, which throws {@link TypeError}. */
record Formula(String text, Function<Map<String, Value>, Value> meaning) {
    static Formula constant(Value term) {
        String text = term.isIRI() ? "<" + term + ">" : quoted(term.stringValue());
        if (term.isLiteral() && !Literals.type(term).equals("string")) {
            text += Literals.isString(term) ? "@" + Literals.tag(term) : "^^xsd:" + Literals.type(term);
        }
        return new Formula(text, row -> term);
    }

    static Formula variable(String name) {
        return new Formula("?" + name, row -> {
            TypeError.unless(row.get(name) != null);
            return row.get(name);
        });
    }

    static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }

    Value value(Map<String, Value> row) {
        return meaning.apply(row);
    }

    /** Null for an error. */
    Value orUnbound(Map<String, Value> row) {
        try {
            return value(row);
        } catch (TypeError error) {
            return null;
        }
    }

    /** The effective boolean value, or null for an error. */
    Boolean truth(Map<String, Value> row) {
        try {
            return Operations.effectiveBooleanValue(value(row));
        } catch (TypeError error) {
            return null;
        }
    }

    boolean holds(Map<String, Value> row) {
        return Boolean.TRUE.equals(truth(row));
    }
}

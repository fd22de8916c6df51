package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;

/** The subject or object of a pattern, or a graph's name: a variable or else a constant. */
record End(String variable, Value constant) {
    static End variable(String name) {
        return new End(name, null);
    }

    static End constant(Value term) {
        return new End(null, term);
    }

    /** The term here, or null if the row does not fix it. */
    Value in(Map<String, Value> row) {
        return variable == null ? constant : row.get(variable);
    }

    /** Binds the term here, and tells whether it agrees with what was there. */
    boolean bind(Map<String, Value> row, Value term) {
        return term.equals(variable == null ? constant : row.computeIfAbsent(variable, name -> term));
    }

    @Override
    public String toString() {
        return variable == null ? Terms.print(constant) : "?" + variable;
    }
}

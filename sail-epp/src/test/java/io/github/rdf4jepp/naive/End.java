package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/** A place in a pattern, or a graph's name: a variable or else a constant. */
record End(String variable, Value constant) {
    static End variable(String name) {
        return new End(name, null);
    }

    static End constant(Value term) {
        return new End(null, term);
    }

    static List<String> variables(End... ends) {
        return Stream.of(ends)
                .map(End::variable)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** A constant, if this is one of the given variables. */
    End given(Map<String, Value> values) {
        return variable != null && values.containsKey(variable) ? constant(values.get(variable)) : this;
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

package io.github.rdf4jepp.naive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;

/**
 * What an expression is evaluated on.
 *
 * @param given the values that {@code EXISTS} or {@code setBinding} put in place of variables
 * @param members the solutions that this one stands for, if it is a group
 */
record Solution(Scope scope, Map<String, Value> given, Map<String, Value> row, List<Solution> members) {

    Solution(Scope scope, Map<String, Value> given, Map<String, Value> row) {
        this(scope, given, row, List.of());
    }

    Value get(String variable) {
        return given.getOrDefault(variable, row.get(variable));
    }

    Solution with(Map<String, Value> otherRow) {
        return new Solution(scope, given, otherRow, members);
    }

    /** With the variable bound to the expression's value, or as it is after an error. */
    Solution extended(String variable, Expression expression) {
        Map<String, Value> longer = new HashMap<>(row);
        longer.compute(variable, (name, old) -> expression.on(this));
        return with(longer);
    }
}

package io.github.rdf4jepp.internal.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** The distinct variables of a path node, numbered, so that a row is an array. Equal names share a slot. */
final class Slots {
    private final List<String> names = new ArrayList<>();
    private final List<@Nullable Value> constants = new ArrayList<>();
    private final List<Function<BindingSet, @Nullable Value>> readers = new ArrayList<>();
    private final List<Predicate<BindingSet>> mentions = new ArrayList<>();
    private final Map<Integer, String> bound = new LinkedHashMap<>();
    private final QueryEvaluationContext context;

    Slots(QueryEvaluationContext context) {
        this.context = context;
    }

    /** The slot of a variable that the node binds, or of a constant. */
    int output(Var variable) {
        int slot = input(variable);
        if (!variable.isConstant()) {
            bound.put(slot, variable.getName());
        }
        return slot;
    }

    /** The slot of a variable that the node only reads. */
    int input(Var variable) {
        // The host names constants by a hash of their text, so two different ones can have one name.
        int slot = variable.isConstant() ? -1 : names.indexOf(variable.getName());
        if (slot < 0) {
            slot = names.size();
            names.add(variable.getName());
            mentions.add(context.hasBinding(variable.getName()));
            constants.add(variable.getValue());
            readers.add(variable.hasValue() ? bindings -> null : context.getValue(variable.getName()));
        }
        return slot;
    }

    /** The name of each slot that the node binds. */
    Map<Integer, String> outputs() {
        return bound;
    }

    /** Whether a failed {@code BIND} left one of the node's variables without a value. In RDF4J that matches nothing. */
    boolean hasFailedBinding(BindingSet bindings, @Nullable Value[] row) {
        for (int slot = 0; slot < row.length; slot++) {
            if (row[slot] == null
                    && bound.containsKey(slot)
                    && mentions.get(slot).test(bindings)) {
                return true;
            }
        }
        return false;
    }

    /** The values that are known before the path is searched. */
    @Nullable
    Value[] read(BindingSet bindings) {
        @Nullable Value[] row = new Value[names.size()];
        for (int slot = 0; slot < row.length; slot++) {
            Value constant = constants.get(slot);
            row[slot] = constant != null ? constant : readers.get(slot).apply(bindings);
        }
        return row;
    }
}

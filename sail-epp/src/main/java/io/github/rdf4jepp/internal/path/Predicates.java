package io.github.rdf4jepp.internal.path;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The predicates that pass a test: those listed, or all but those. */
public record Predicates(Set<Value> listed, boolean allBut) {
    /** Null if the test asks for more than a predicate. */
    public static @Nullable Predicates of(TripleTest test) {
        if (test instanceof TripleTest.Is is) {
            return is.position() == Position.PREDICATE ? new Predicates(Set.of(is.term()), false) : null;
        } else if (test.operands().isEmpty()) {
            return test instanceof TripleTest.Any ? new Predicates(Set.of(), true) : null;
        }
        boolean isUnion = test instanceof TripleTest.AnyOf;
        Predicates result = new Predicates(Set.of(), true);
        for (TripleTest operand : test.operands()) {
            Predicates part = of(operand);
            if (part == null) {
                return null;
            }
            result = result.and(isUnion ? part.negated() : part);
        }
        return test instanceof TripleTest.AllOf ? result : result.negated();
    }

    private Predicates negated() {
        return new Predicates(listed, !allBut);
    }

    private Predicates and(Predicates other) {
        if (allBut && !other.allBut) {
            return other.and(this);
        }
        Set<Value> result = new LinkedHashSet<>(listed);
        if (allBut) {
            result.addAll(other.listed);
        } else {
            result.removeIf(predicate -> other.listed.contains(predicate) == other.allBut);
        }
        return new Predicates(result, allBut);
    }
}

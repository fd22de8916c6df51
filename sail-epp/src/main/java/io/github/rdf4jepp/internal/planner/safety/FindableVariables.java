package io.github.rdf4jepp.internal.planner.safety;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * Whether a search on the Web can find the values of a path variable among the terms that it meets. It can if each walk
 * has a triple with the variable's value, and no expression reads it.
 */
final class FindableVariables {
    private FindableVariables() {}

    static boolean include(String variable, PathSpec spec) {
        return isOnEachWalk(variable, spec.path(), spec.grammar(), new HashMap<>())
                && spec.conditions().entrySet().stream()
                        .filter(test -> test.getKey() instanceof TripleTest.Condition)
                        .flatMap(test -> Trees.find(test.getValue(), Var.class).stream())
                        .noneMatch(term -> term.getName().equals(variable));
    }

    private static boolean isOnEachWalk(String variable, Path path, Grammar grammar, Map<String, Boolean> names) {
        Predicate<Path> holds = part -> isOnEachWalk(variable, part, grammar, names);
        if (path instanceof Path.Step step) {
            return (step.test() instanceof TripleTest.Variable test
                            && test.name().equals(variable))
                    || (step.test() instanceof TripleTest.Constraint label
                            && label.exported()
                            && label.variable().equals(variable));
        } else if (path instanceof Path.Reference reference) {
            if (names.putIfAbsent(reference.name(), false) == null) {
                names.put(reference.name(), holds.test(grammar.definition(reference.name())));
            }
            return names.getOrDefault(reference.name(), false);
        } else if (path instanceof Path.Repeat repeat) {
            return repeat.bounds().lower() > 0 && holds.test(repeat.body());
        } else if (path instanceof Path.Difference difference) {
            return holds.test(difference.left());
        }
        return path instanceof Path.Alternative
                ? path.operands().stream().allMatch(holds)
                : path.operands().stream().anyMatch(holds);
    }
}

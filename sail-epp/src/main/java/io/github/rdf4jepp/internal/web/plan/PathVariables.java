package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;

/**
 * Finds values for a path's variables on the Web, whose predicates cannot be listed. The path is searched once with a
 * term that occurs nowhere. Any term that this search does not meet would fare the same, and so gives no pair.
 */
record PathVariables(PathSpec spec, WebGraph graph, QueryEvaluationStep search) {
    private static final Value NOWHERE = Values.iri("urn:uuid:" + UUID.randomUUID());

    /** Whether that argument holds: each walk has a triple with the variable's value, and no expression reads it. */
    static boolean canBeFound(String variable, PathSpec spec) {
        return isOnEachWalk(variable, spec.path(), spec.grammar(), new HashMap<>())
                && spec.conditions().entrySet().stream()
                        .filter(test -> test.getKey() instanceof TripleTest.Condition)
                        .flatMap(test -> Trees.find(test.getValue(), Var.class).stream())
                        .noneMatch(term -> term.getName().equals(variable));
    }

    /** The row, with each choice of values for its unbound path variables that could give a pair. */
    List<BindingSet> choices(BindingSet row) {
        List<BindingSet> complete = new ArrayList<>();
        Set<BindingSet> seen = new HashSet<>();
        Deque<BindingSet> pending = new ArrayDeque<>(List.of(row));
        while (!pending.isEmpty()) {
            BindingSet partial = pending.poll();
            Map<String, Position> unbound = new LinkedHashMap<>(spec.grammar().variables(spec.path()));
            unbound.keySet().removeIf(partial::hasBinding);
            if (unbound.isEmpty()) {
                complete.add(partial);
                continue;
            }
            explore(partial, unbound.keySet());
            unbound.forEach((name, position) -> graph.termsRead(position).forEach(term -> {
                QueryBindingSet chosen = new QueryBindingSet(partial);
                chosen.setBinding(name, term);
                if (seen.add(chosen)) {
                    pending.add(chosen);
                }
            }));
        }
        return complete;
    }

    private void explore(BindingSet partial, Set<String> unbound) {
        QueryBindingSet probe = new QueryBindingSet(partial);
        unbound.forEach(name -> probe.setBinding(name, NOWHERE));
        try (CloseableIteration<BindingSet> none = search.evaluate(probe)) {
            if (none.hasNext()) {
                throw new IllegalStateException("a walk avoided a variable that is on each walk");
            }
        }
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

package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.store.Pull;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** Evaluation steps for a path node: alone, or fused with the operator above it where that saves making rows twice. */
final class PathSteps {
    private PathSteps() {}

    /** The input row, extended by each of the path's rows. */
    static QueryEvaluationStep rows(PathMatcher matcher, QueryEvaluationContext context) {
        int[] slots = matcher.slots.outputs().keySet().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        List<BiConsumer<Value, MutableBindingSet>> setters = matcher.slots.outputs().values().stream()
                .map(context::setBinding)
                .toList();
        return bindings -> iterate(new PathRows(matcher, bindings), row -> {
            MutableBindingSet result =
                    bindings.isEmpty() ? context.createBindingSet() : context.createBindingSet(bindings);
            for (int i = 0; i < slots.length; i++) {
                Value value = row[slots[i]];
                if (value != null) {
                    setters.get(i).accept(value, result);
                }
            }
            return result;
        });
    }

    /** One step for the operator and the path node below it, or null if there is none for them. */
    static @Nullable QueryEvaluationStep fuse(
            TupleExpr expr, Function<PathPattern, PathMatcher> matchers, QueryEvaluationContext context) {
        if (expr instanceof Group group
                && group.getArg() instanceof PathPattern pattern
                && countsRows(group, pattern)) {
            return count(group, matchers.apply(pattern), context);
        }
        TupleExpr below = expr instanceof Distinct distinct ? distinct.getArg() : expr;
        if (below instanceof Projection projection
                && projection.getArg() instanceof PathPattern pattern
                && isQueryResult(projection, pattern)) {
            // Where counts do not matter each pair comes once, so rows with all the variables are distinct already.
            boolean isDistinct =
                    !pattern.countsMatter() && projection.getBindingNames().equals(pattern.getBindingNames());
            return expr instanceof Distinct && !isDistinct ? null : project(projection, matchers.apply(pattern));
        }
        return null;
    }

    private static boolean countsRows(Group group, PathPattern pattern) {
        return group.getGroupBindingNames().isEmpty()
                && !group.getGroupElements().isEmpty()
                && group.getGroupElements().stream()
                        .allMatch(element -> element.getOperator() instanceof Count count
                                && !count.isDistinct()
                                && (count.getArg() == null
                                        || (count.getArg() instanceof Var variable
                                                && pattern.getAssuredBindingNames()
                                                        .contains(variable.getName()))));
    }

    private static QueryEvaluationStep count(Group group, PathMatcher matcher, QueryEvaluationContext context) {
        return bindings -> new NestedLoop(new SingletonIteration<>(bindings), input -> {
            MutableBindingSet result = context.createBindingSet(input);
            try (PathRows rows = new PathRows(matcher, input)) {
                Literal count = PathRows.integer(rows.count());
                group.getGroupElements()
                        .forEach(
                                element -> context.setBinding(element.getName()).accept(count, result));
            }
            return new SingletonIteration<>(result);
        });
    }

    private static boolean isQueryResult(Projection projection, PathPattern pattern) {
        QueryModelNode above = projection.getParentNode();
        while (above instanceof Slice || above instanceof Distinct || above instanceof Reduced) {
            above = above.getParentNode();
        }
        Set<String> available = pattern.getAssuredBindingNames();
        return above instanceof QueryRoot
                && projection.getProjectionElemList().getElements().stream()
                        .allMatch(element -> available.contains(element.getName())
                                && element.getProjectionAlias()
                                        .orElse(element.getName())
                                        .equals(element.getName()));
    }

    private static QueryEvaluationStep project(Projection projection, PathMatcher matcher) {
        ResultRow.Columns columns = new ResultRow.Columns(projection.getBindingNames());
        Map<String, Integer> slotsByName = new HashMap<>();
        matcher.slots.outputs().forEach((slot, name) -> slotsByName.put(name, slot));
        int[] slots = projection.getBindingNames().stream()
                .mapToInt(name -> Objects.requireNonNull(slotsByName.get(name)))
                .toArray();
        return bindings -> new ResultRows(new PathRows(matcher, bindings), columns, slots);
    }

    private static CloseableIteration<BindingSet> iterate(
            PathRows rows, Function<@Nullable Value[], BindingSet> toBindings) {
        return new Pull<>() {
            @Override
            protected @Nullable BindingSet pull() {
                return rows.next() ? toBindings.apply(rows.row) : null;
            }

            @Override
            protected void release() {
                rows.close();
            }
        };
    }
}

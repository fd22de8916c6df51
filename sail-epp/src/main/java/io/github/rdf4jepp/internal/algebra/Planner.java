package io.github.rdf4jepp.internal.algebra;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/** The rewrites around RDF4J's own optimizers, in their order. */
public final class Planner {
    private Planner() {}

    /** Whether the tree has a node that the host cannot evaluate, or gets wrong. */
    public static boolean needsEngine(TupleExpr root) {
        boolean[] found = {false};
        Trees.forEach(
                root,
                node -> found[0] |=
                        node instanceof PathPattern || Services.isWeb(node) || CountEmptyRows.appliesTo(node));
        return found[0];
    }

    /**
     * Prepares the tree's paths for the host's optimizers.
     *
     * @param given the variables that have a value from outside: from {@code setBinding}, or from a test
     */
    public static void beforeOptimizing(TupleExpr root, Set<String> given) {
        Trees.find(root, Group.class).forEach(CountEmptyRows::apply);
        int rewritten = 0;
        for (PathPattern pattern : Trees.find(root, PathPattern.class)) {
            if (!Trees.isWithin(pattern, Service.class)) {
                SplitAtVariableSteps.apply(pattern, rewritten++);
            }
        }
        for (PathPattern pattern : Trees.find(root, PathPattern.class)) {
            if (Services.isWeb(Services.around(pattern))) {
                pattern.claim();
                SupplyTestVariables.apply(pattern, given);
                // Nothing can show that the Web lacks a term.
                pattern.anchor(true, true);
            } else if (!Trees.isWithin(pattern, Service.class)) {
                pattern.claim();
                SupplyTestVariables.apply(pattern, given);
                AnchorEnds.apply(pattern, given);
                IgnoreCounts.apply(pattern);
                TranslatePlainPath.apply(pattern, rewritten++);
            }
        }
    }

    /** Notes on each path, for {@code explain}, which way the final order of joins has it searched. */
    public static void afterOptimizing(TupleExpr root) {
        for (PathPattern pattern : Trees.find(root, PathPattern.class)) {
            Set<String> bound = new HashSet<>(Surroundings.substituted(pattern));
            Surroundings.forEachJoin(pattern, (join, fromRight) -> {
                if (fromRight) {
                    bound.addAll(join.getLeftArg().getBindingNames());
                }
            });
            Var start = pattern.ends().getSubjectVar();
            Var end = pattern.ends().getObjectVar();
            boolean knowsStart = start.hasValue() || bound.contains(start.getName());
            boolean knowsEnd = end.hasValue() || bound.contains(end.getName());
            if (knowsStart || knowsEnd) {
                pattern.setDirection(knowsStart && knowsEnd ? "from both ends" : knowsStart ? "forward" : "backward");
            } else {
                pattern.setDirection(start.getName().equals(end.getName()) ? "cycles" : "forward from every start");
            }
        }
    }
}

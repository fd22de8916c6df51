package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.planner.PlannedQuery;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** The plans of a query, which later runs of it may use with other values for its parameters. */
final class PreparedQuery {
    final QueryPlan logical;
    final PlannedQuery physical;

    /** The values from {@code setBinding} that the plans rest on. */
    private final Map<String, Value> fixed = new HashMap<>();

    private final int runs;
    private final AtomicInteger runsLeft;

    /** The plans that take the place of earlier ones, if there were any. */
    PreparedQuery(
            TupleExpr tree,
            BindingSet given,
            QueryPlan logical,
            PlannedQuery physical,
            @Nullable PreparedQuery earlier) {
        this.logical = logical;
        this.physical = physical;
        this.runs = earlier == null ? 1 : Math.min(Planning.MOST_RUNS_PER_PLAN, 2 * earlier.runs);
        this.runsLeft = new AtomicInteger(runs);
        if (!given.isEmpty()) {
            Trees.forEach(tree, node -> {
                if (node instanceof Var term && given.hasBinding(term.getName()) && !isEnd(term)) {
                    fixed.put(term.getName(), given.getValue(term.getName()));
                }
            });
        }
    }

    /** Whether a run with these values may use the plans, as far as that can be told without its data. */
    boolean accepts(BindingSet given) {
        for (Map.Entry<String, Value> known : fixed.entrySet()) {
            Value value = given.getValue(known.getKey());
            if (!known.getValue().equals(value) || !TermTable.isSpelledAlike(known.getValue(), value)) {
                return false;
            }
        }
        return runsLeft.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
    }

    /** Hears of the work of a run. */
    void note(long work) {
        if (work > Planning.WORK_THAT_DWARFS_PLANNING) {
            runsLeft.set(0);
        }
    }

    /** Only there is a value a mere parameter. Elsewhere it may shape the plan, as in a filter that becomes a table. */
    private static boolean isEnd(Var term) {
        return term.getParentNode() instanceof StatementPattern triple
                && (Trees.same(triple.getSubjectVar(), term) || Trees.same(triple.getObjectVar(), term));
    }
}

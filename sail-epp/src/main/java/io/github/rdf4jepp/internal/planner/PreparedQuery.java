package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** The plans of a query, which later runs of it may use with other values for its parameters. */
public final class PreparedQuery {
    private final QueryPlan logical;
    private final PlannedQuery physical;

    /** The values from {@code setBinding} that the plans rest on. */
    private final Map<String, Value> fixed = new HashMap<>();

    private final int runs;
    private final AtomicInteger runsLeft;

    /** Plans that suit a run, and that run's frame. */
    public record Run(PreparedQuery plans, Frame frame) {
        /** A new operator for the whole query. */
        public Operator operator() {
            return plans.physical.plan().operator(frame);
        }
    }

    /** The plans that take the place of earlier ones, if there were any. */
    private PreparedQuery(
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

    /** The earlier plans of the query if they suit the run, or else new ones. */
    public static Run run(
            @Nullable PreparedQuery earlier, TupleExpr query, Execution run, Supplier<Explainer> explainer) {
        BindingSet given = run.reading.given();
        Frame known = earlier != null && earlier.accepts(given) ? new Frame(run, earlier.logical.slots()) : null;
        if (earlier != null && known != null && earlier.physical.suits(known)) {
            return new Run(earlier, known);
        }
        QueryPlan logical = QueryPlan.of(query, run.reading);
        Frame frame = new Frame(run, logical.slots());
        return new Run(
                new PreparedQuery(query, given, logical, Planner.plan(logical, frame, explainer.get()), earlier),
                frame);
    }

    /** The slot of each variable of the result. */
    public Map<String, Integer> columns() {
        return logical.columns();
    }

    /** Whether a run with these values may use the plans, as far as that can be told without its data. */
    private boolean accepts(BindingSet given) {
        for (Map.Entry<String, Value> known : fixed.entrySet()) {
            Value value = given.getValue(known.getKey());
            if (!known.getValue().equals(value) || !TermTable.isSpelledAlike(known.getValue(), value)) {
                return false;
            }
        }
        return runsLeft.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
    }

    /** Hears of the work of a run. */
    public void note(long work) {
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

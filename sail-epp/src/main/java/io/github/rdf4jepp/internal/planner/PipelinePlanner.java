package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowByRow;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.execution.join.EmptyPattern;
import io.github.rdf4jepp.internal.execution.join.FirstOccurrence;
import io.github.rdf4jepp.internal.execution.join.MatchCount;
import io.github.rdf4jepp.internal.execution.join.UnionAll;
import io.github.rdf4jepp.internal.execution.scan.TripleScan;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.List;
import java.util.function.Supplier;

/**
 * Plans a pipeline of nodes whose order is settled. It leaves out the rows that differ only in what nothing reads: it
 * counts them, stops at the first, or drops the repeats.
 */
final class PipelinePlanner {
    private final Planner planner;
    private final Inflow inflow;
    private final Demand demand;
    private final Stages stages;

    /** Whether one step may make many rows before the next sees any. */
    private final boolean mayRunAhead;

    PipelinePlanner(Planner planner, Inflow inflow, Demand demand, List<Node> nodes, Supplier<List<Double>> rows) {
        this.planner = planner;
        this.inflow = inflow;
        this.demand = demand;
        this.stages = new Stages(planner, inflow, demand, nodes, rows);
        this.mayRunAhead = planner.rewrites
                && nodes.size() <= Batching.MOST_NODES_IN_BATCHES
                && !stages.has(Shape.Trait.VOLATILE, 0, stages.size())
                && !stages.has(Shape.Trait.SERVICE, 0, stages.size());
    }

    PhysicalPlan plan() {
        return stages.size() == 0 ? new EmptyPattern.Plan() : join(0, stages.size(), 0, demand.pace());
    }

    /** The join of a range of stages. */
    private PhysicalPlan join(int from, int to, int depth, Pace pace) {
        Steps steps = new Steps();
        addSteps(from, to, depth, pace, steps);
        return steps.plan();
    }

    private void addSteps(int from, int to, int depth, Pace pace, Steps steps) {
        SlotSet bound = SlotSet.EMPTY;
        int next = from;
        while (next < to) {
            int first = next;
            Stage stage = stages.get(first);
            int end = collapsibleUpTo(first, from, to, depth, bound);
            next = Math.max(end, first + 1);
            SlotSet after = stages.liveAfter(next - 1);
            boolean sharesSearch =
                    end < 0 && stage.ignoresRepeats() && bound.has(stage.origin()) && !after.has(stage.origin());
            Pace own = mayRunAhead || next == stages.size() ? pace : Pace.ROW;
            if (end < 0) {
                add(
                        stage.maker()
                                .make(new Demand(after, stage.mode(), own), sharesSearch ? bound.and(after) : null),
                        first,
                        next,
                        steps);
                bound = bound.plus(stage.binds());
            } else if (end > first + 1 && !stage.ignoresRepeats() && mayRunAhead && depth == 0) {
                // As steps of this pipeline they can be shared among threads.
                addSteps(first, end, depth + 1, pace, steps);
                steps.mergeRunsOfLast();
            } else {
                add(collapse(first, end, depth), first, next, steps);
            }
            if (stage.ignoresRepeats()
                    && !sharesSearch
                    && stages.hasJoinIn(next, to)
                    && stages.mentioned(first, next).and(bound).meets(bound.minus(after))) {
                SlotSet columns = bound.and(after);
                PhysicalPlan distinct = planner.shown(
                        () -> "Distinct (" + planner.labels.variables(columns) + ")",
                        () -> -1,
                        () -> new FirstOccurrence.Plan(columns, depth == 0 && inflow.isOnce() && !planner.isNested));
                steps.add(distinct, stages.carriedAfter(next - 1), false, false);
            }
        }
    }

    private void add(PhysicalPlan plan, int first, int end, Steps steps) {
        steps.add(
                plan,
                stages.carriedAfter(end - 1),
                stages.has(Shape.Trait.VOLATILE, first, end)
                        && first > 0
                        && stages.get(first - 1).mode() == Demand.Mode.ROWS,
                stages.has(Shape.Trait.WEB, first, end) || stages.has(Shape.Trait.SERVICE, first, end));
    }

    /** The end of the shortest run of stages from the first that binds only what nothing reads afterwards, or -1. */
    private int collapsibleUpTo(int first, int from, int to, int depth, SlotSet bound) {
        Stage stage = stages.get(first);
        if (!planner.rewrites
                || stage.mode() == Demand.Mode.ROWS
                || stage.binds().isEmpty()
                || depth > Planning.DEEPEST_COLLAPSE) {
            return -1;
        }
        SlotSet binds = SlotSet.EMPTY;
        for (int last = first; last < to; last++) {
            binds = binds.plus(stages.get(last).binds());
            if (!binds.meets(stages.liveAfter(last))) {
                boolean isWhole = depth > 0 && first == from && last == to - 1;
                // If what the run starts from is not read later either, its searches are better shared among the rows.
                boolean isBetterShared = stage.ignoresRepeats()
                        && last > first
                        && !stages.liveAfter(last)
                                .hasAll(stages.mentioned(first, last + 1).and(bound));
                return isWhole || isBetterShared ? -1 : last + 1;
            }
        }
        return -1;
    }

    private PhysicalPlan collapse(int first, int end, int depth) {
        boolean counts = !stages.get(first).ignoresRepeats();
        return planner.shown(() -> counts ? "Count (of the matches)" : "SemiJoin (first match)", () -> -1, () -> {
            PhysicalPlan pattern = join(first, end, depth + 1, planner.pace(counts ? Pace.FULL : Pace.GROWING));
            // These give one match for each row of themselves. Threads can share the branches of a union.
            boolean needsNone = pattern instanceof TripleScan.Plan
                    || pattern instanceof RowByRow.Plan
                    || pattern instanceof MatchCount.Plan
                    || pattern instanceof EmptyPattern.Plan
                    || (counts && pattern instanceof UnionAll.Plan && end == stages.size());
            return needsNone ? pattern : new MatchCount.Plan(pattern, counts, false);
        });
    }
}

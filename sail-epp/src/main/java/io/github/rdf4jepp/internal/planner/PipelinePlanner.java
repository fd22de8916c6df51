package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Collapse;
import io.github.rdf4jepp.internal.execution.join.Unseen;
import io.github.rdf4jepp.internal.execution.parallel.SharedPipeline;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Makes a pipeline of nodes whose order is settled. It leaves out the rows that differ only in what nothing reads: it
 * counts them, stops at the first, or drops the repeats.
 */
final class PipelinePlanner {
    private static final int DEEPEST_COLLAPSE = 16;

    /** Each step of a batch holds a column for each slot that is still to be read. */
    private static final int MOST_NODES_IN_BATCHES = 32;

    private final Planner planner;
    private final Frame frame;
    private final Entry entry;
    private final Demand demand;
    private final List<Node> nodes;
    private final Supplier<List<Double>> rows;
    private final Stages stages;

    PipelinePlanner(Planner planner, Entry entry, Demand demand, List<Node> nodes, Supplier<List<Double>> rows) {
        this.planner = planner;
        this.frame = planner.frame;
        this.entry = entry;
        this.demand = demand;
        this.nodes = nodes;
        this.rows = rows;
        this.stages = new Stages(planner, entry, demand, nodes, rows);
    }

    Operator plan() {
        boolean inBatches = mayRunAhead();
        List<Step> steps = steps(0, stages.size(), 0, inBatches);
        if (!inBatches || steps.size() < 2) {
            return Pipelines.rowByRow(frame, steps);
        } else if (demand.mode() != Demand.Mode.TOTALS
                || planner.explainer.isOn()
                || !SharedPipeline.isPossible(frame.execution)) {
            return Pipelines.inBatches(frame, steps);
        }
        return Pipelines.shared(frame, steps, copy -> {
            PipelinePlanner other = new PipelinePlanner(Planner.forHelper(copy), entry, demand, nodes, rows);
            return other.steps(0, other.stages.size(), 0, true);
        });
    }

    /** Whether one step may make many rows before the next sees any, and that is worth its set-up. */
    private boolean mayRunAhead() {
        boolean may = entry.isOnce()
                && !entry.isCutShort()
                && !frame.execution.isOrdered
                && planner.rewrites
                && !planner.isNested
                && nodes.size() <= MOST_NODES_IN_BATCHES
                && frame.execution.mayReadAhead();
        for (Node node : nodes) {
            may &= node.shape().traits() == 0;
        }
        return may;
    }

    /** The steps for a range of stages. In batches, a run of stages that is only counted stays a run of steps. */
    private List<Step> steps(int from, int to, int depth, boolean inBatches) {
        List<Step> steps = new ArrayList<>();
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
            if (end < 0) {
                SlotSet context = sharesSearch ? bound.and(after) : null;
                steps.add(stages.step(() -> stage.maker().make(new Demand(after, stage.mode()), context), first, next));
                bound = bound.plus(stage.binds());
            } else if (inBatches && end > first + 1 && !stage.ignoresRepeats()) {
                steps.addAll(steps(first, end, depth + 1, true));
                steps.add(steps.remove(steps.size() - 1).merging());
            } else {
                steps.add(stages.step(() -> collapse(first, end, depth), first, next));
            }
            if (stage.ignoresRepeats()
                    && !sharesSearch
                    && stages.hasJoinIn(next, to)
                    && stages.mentioned(first, next).and(bound).meets(bound.minus(after))) {
                SlotSet columns = bound.and(after);
                Supplier<Operator> unseen = () -> planner.shown(
                        () -> "Distinct (" + planner.labels.variables(columns) + ")",
                        () -> -1,
                        () -> new Unseen(frame, columns));
                steps.add(stages.step(unseen, next, next));
            }
        }
        return steps;
    }

    /** The end of the shortest run of stages from the first that binds only what nothing reads afterwards, or -1. */
    private int collapsibleUpTo(int first, int from, int to, int depth, SlotSet bound) {
        Stage stage = stages.get(first);
        if (!planner.rewrites
                || stage.mode() == Demand.Mode.ROWS
                || stage.binds().isEmpty()
                || depth > DEEPEST_COLLAPSE) {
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

    private Operator collapse(int first, int end, int depth) {
        boolean counts = !stages.get(first).ignoresRepeats();
        return planner.shown(
                () -> counts ? "Count (of the matches)" : "SemiJoin (first match)",
                () -> -1,
                () -> new Collapse(frame, Pipelines.rowByRow(frame, steps(first, end, depth + 1, false)), counts));
    }
}

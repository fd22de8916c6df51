package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Collapse;
import io.github.rdf4jepp.internal.execution.join.Unseen;
import io.github.rdf4jepp.internal.execution.parallel.SharedPipeline;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
    private final List<Stage> stages = new ArrayList<>();

    /** For each stage, the slots that something reads after it. */
    private final List<SlotSet> live = new ArrayList<>();

    /** For each stage, the slots that it or an earlier one may write. */
    private final List<SlotSet> written = new ArrayList<>();

    PipelinePlanner(Planner planner, Entry entry, Demand demand) {
        this.planner = planner;
        this.frame = planner.frame;
        this.entry = entry;
        this.demand = demand;
    }

    /** The rows after each node are only asked for where something depends on them. */
    Operator plan(List<Node> nodes, Supplier<List<Double>> rows) {
        boolean inBatches = mayRunAhead(nodes);
        List<Step> steps = withStages(nodes, rows).steps(0, stages.size(), 0, inBatches);
        if (!inBatches || steps.size() < 2) {
            return Pipelines.rowByRow(frame, steps);
        } else if (demand.mode() != Demand.Mode.TOTALS
                || planner.explainer.isOn()
                || !SharedPipeline.isPossible(frame.execution)) {
            return Pipelines.inBatches(frame, steps);
        }
        return Pipelines.shared(frame, steps, copy -> {
            PipelinePlanner other = new PipelinePlanner(Planner.forHelper(copy), entry, demand).withStages(nodes, rows);
            return other.steps(0, other.stages.size(), 0, true);
        });
    }

    /** Whether one step may make many rows before the next sees any, and that is worth its set-up. */
    private boolean mayRunAhead(List<Node> nodes) {
        boolean may = entry.isOnce()
                && !entry.isCutShort()
                && planner.rewrites
                && !planner.isNested
                && nodes.size() <= MOST_NODES_IN_BATCHES
                && frame.execution.mayReadAhead();
        for (Node node : nodes) {
            may &= node.shape().traits() == 0;
        }
        return may;
    }

    private PipelinePlanner withStages(List<Node> nodes, Supplier<List<Double>> rows) {
        List<SlotSet> afterNode = liveAfter(nodes, Node::shape);
        int lastVolatile = -1;
        for (int i = 0; i < nodes.size(); i++) {
            lastVolatile = nodes.get(i).mustSeeEachRow() ? i : lastVolatile;
        }
        Known known = entry.known();
        Stage search = null;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            boolean isSimple = node instanceof Node.Keep || node instanceof Node.Bind;
            double before = i == 0 || (isSimple && !planner.explainer.isOn())
                    ? 1
                    : rows.get().get(i - 1);
            Entry own = new Entry(
                    known, Math.max(1, entry.openings() * before), entry.isOnce() && i == 0, entry.isCutShort());
            Demand.Mode mode = i < lastVolatile ? Demand.Mode.ROWS : demand.mode();
            Shape shape = node.shape();
            // A test of a path's origin runs between the listing of the origins and their searches.
            if (search != null && (!isPureTest(node) || shape.mentioned().meets(search.binds()))) {
                stages.add(search);
                search = null;
            }
            if (node instanceof Node.PathMatch path) {
                SlotSet tested = i + 1 < nodes.size() && isPureTest(nodes.get(i + 1))
                        ? nodes.get(i + 1).shape().mentioned()
                        : SlotSet.EMPTY;
                List<Stage> ofPath = new PathPlanner(planner, path, own, mode).stages(afterNode.get(i), tested);
                stages.addAll(ofPath);
                search = ofPath.size() > 1 && shape.traits() == 0 ? stages.remove(stages.size() - 1) : null;
            } else {
                stages.add(new Stage(
                        shape,
                        shape.possible().minus(known.certain()),
                        Slots.NONE,
                        mode,
                        (asked, context) -> planner.member(node, own, asked)));
            }
            known = known.after(node);
        }
        if (search != null) {
            stages.add(search);
        }
        live.addAll(liveAfter(stages, Stage::shape));
        SlotSet soFar = SlotSet.EMPTY;
        for (Stage stage : stages) {
            soFar = soFar.plus(writes(stage));
            written.add(soFar);
        }
        return this;
    }

    private boolean isPureTest(Node node) {
        return planner.rewrites
                && (node instanceof Node.Keep || node instanceof Node.Without)
                && node.shape().traits() == 0;
    }

    private <T> List<SlotSet> liveAfter(List<T> parts, Function<T, Shape> shape) {
        SlotSet[] after = new SlotSet[parts.size()];
        SlotSet read = demand.live();
        for (int i = after.length - 1; i >= 0; i--) {
            after[i] = read;
            read = read.plus(shape.apply(parts.get(i)).mentioned());
        }
        return Arrays.asList(after);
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
            SlotSet after = live.get(next - 1);
            boolean sharesSearch =
                    end < 0 && stage.ignoresRepeats() && bound.has(stage.origin()) && !after.has(stage.origin());
            if (end < 0) {
                SlotSet context = sharesSearch ? bound.and(after) : null;
                steps.add(step(() -> stage.maker().make(new Demand(after, stage.mode()), context), first, next));
                bound = bound.plus(stage.binds());
            } else if (inBatches && end > first + 1 && !stage.ignoresRepeats()) {
                steps.addAll(steps(first, end, depth + 1, true));
                steps.add(steps.remove(steps.size() - 1).merging());
            } else {
                steps.add(step(() -> collapse(first, end, depth), first, next));
            }
            if (stage.ignoresRepeats()
                    && !sharesSearch
                    && hasJoinIn(next, to)
                    && mentioned(first, next).and(bound).meets(bound.minus(after))) {
                SlotSet columns = bound.and(after);
                Supplier<Operator> unseen = () -> planner.shown(
                        () -> "Distinct (" + planner.labels.variables(columns) + ")",
                        () -> -1,
                        () -> new Unseen(frame, columns));
                steps.add(step(unseen, next, next));
            }
        }
        return steps;
    }

    private Step step(Supplier<Operator> maker, int first, int end) {
        SlotSet binds = SlotSet.EMPTY;
        int traits = 0;
        for (Stage stage : stages.subList(first, end)) {
            binds = binds.plus(writes(stage));
            traits |= stage.shape().traits();
        }
        return new Step(
                maker,
                new Shape(binds, SlotSet.EMPTY, binds, SlotSet.EMPTY, traits),
                written.get(end - 1).and(live.get(end - 1)),
                first > 0 && stages.get(first - 1).mode() == Demand.Mode.ROWS,
                false);
    }

    /** A parameter is no part of a solution, but a stage may be the one that gives it its value. */
    private SlotSet writes(Stage stage) {
        return stage.binds().plus(stage.shape().mentioned().and(frame.slots.parameters()));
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
            if (!binds.meets(live.get(last))) {
                boolean isWhole = depth > 0 && first == from && last == to - 1;
                // If what the run starts from is not read later either, its searches are better shared among the rows.
                boolean isBetterShared = stage.ignoresRepeats()
                        && last > first
                        && !live.get(last).hasAll(mentioned(first, last + 1).and(bound));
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

    private boolean hasJoinIn(int from, int to) {
        return stages.subList(from, to).stream()
                .anyMatch(stage -> !stage.binds().isEmpty());
    }

    private SlotSet mentioned(int from, int to) {
        SlotSet mentioned = SlotSet.EMPTY;
        for (Stage stage : stages.subList(from, to)) {
            mentioned = mentioned.plus(stage.shape().mentioned());
        }
        return mentioned;
    }
}

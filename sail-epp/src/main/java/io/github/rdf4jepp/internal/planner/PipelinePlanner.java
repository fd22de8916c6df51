package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.NotShareable;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Collapse;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.execution.join.ReadAhead;
import io.github.rdf4jepp.internal.execution.join.Repeat;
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
import org.jspecify.annotations.Nullable;

/**
 * Makes a pipeline of nodes whose order is settled. It leaves out the rows that differ only in what nothing reads: it
 * counts them, stops at the first, or drops the repeats.
 */
final class PipelinePlanner {
    private static final int DEEPEST_COLLAPSE = 16;

    private final Planner planner;
    private final Frame frame;
    private final Entry entry;
    private final Demand demand;
    private final List<Stage> stages = new ArrayList<>();

    /** For each stage, the slots that something reads after it. */
    private final List<SlotSet> live = new ArrayList<>();
    /** Plans the same stages for a helper's frame, if other threads may help. */
    private @Nullable Function<Frame, PipelinePlanner> copier;

    PipelinePlanner(Planner planner, Entry entry, Demand demand) {
        this.planner = planner;
        this.frame = planner.frame;
        this.entry = entry;
        this.demand = demand;
    }

    /** The rows after each node are only asked for where something depends on them. */
    Operator plan(List<Node> nodes, Supplier<List<Double>> rows) {
        if (demand.mode() == Demand.Mode.TOTALS
                && entry.isOnce()
                && planner.rewrites
                && !planner.isNested
                && !planner.explainer.isOn()
                && SharedPipeline.isPossible(frame.execution)
                && nodes.stream().allMatch(node -> node.shape().traits() == 0)) {
            copier = copy -> new PipelinePlanner(Planner.forHelper(copy), entry, demand).withStages(nodes, rows);
        }
        return withStages(nodes, rows).pipeline(0, stages.size(), 0);
    }

    private PipelinePlanner withStages(List<Node> nodes, Supplier<List<Double>> rows) {
        List<SlotSet> afterNode = liveAfter(nodes.stream().map(Node::shape).toList());
        int lastVolatile = -1;
        for (int i = 0; i < nodes.size(); i++) {
            lastVolatile = nodes.get(i).mustSeeEachRow() ? i : lastVolatile;
        }
        Known known = entry.known();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            boolean isSimple = node instanceof Node.Keep || node instanceof Node.Bind;
            double before = i == 0 || (isSimple && !planner.explainer.isOn())
                    ? 1
                    : rows.get().get(i - 1);
            Entry own = new Entry(known, Math.max(1, entry.openings() * before), entry.isOnce() && i == 0);
            Demand.Mode mode = i < lastVolatile ? Demand.Mode.ROWS : demand.mode();
            if (node instanceof Node.PathMatch path) {
                stages.addAll(new PathPlanner(planner, path, own, mode).stages(afterNode.get(i)));
            } else {
                Shape shape = node.shape();
                stages.add(new Stage(
                        shape,
                        shape.possible().minus(known.certain()),
                        Slots.NONE,
                        mode,
                        (asked, context) -> planner.member(node, own, asked)));
            }
            known = known.after(node);
        }
        live.addAll(liveAfter(stages.stream().map(Stage::shape).toList()));
        return this;
    }

    private List<SlotSet> liveAfter(List<Shape> shapes) {
        SlotSet[] after = new SlotSet[shapes.size()];
        SlotSet read = demand.live();
        for (int i = after.length - 1; i >= 0; i--) {
            after[i] = read;
            read = read.plus(shapes.get(i).mentioned());
        }
        return Arrays.asList(after);
    }

    private Operator pipeline(int from, int to, int depth) {
        List<Operator> steps = steps(from, from, to, depth);
        Function<Frame, PipelinePlanner> copies = copier;
        if (copies == null || from > 0 || steps.size() < 2) {
            return Pipeline.of(frame, steps);
        }
        int second = Math.max(1, collapsibleUpTo(0, 0, to, depth, SlotSet.EMPTY));
        return new SharedPipeline(frame, steps, binds(second), binds(to).and(live.get(to - 1)), copy -> {
            PipelinePlanner other = copies.apply(copy);
            // The later steps rely on what the first one binds.
            if (other.stages.size() != stages.size() || !other.binds(second).equals(binds(second))) {
                throw new NotShareable();
            }
            return other.steps(0, second, to, depth);
        });
    }

    private SlotSet binds(int stageCount) {
        SlotSet binds = SlotSet.EMPTY;
        for (Stage stage : stages.subList(0, stageCount)) {
            binds = binds.plus(stage.binds());
        }
        return binds;
    }

    /** The steps of the pipeline for a range of stages, leaving out those before the first that is wanted. */
    private List<Operator> steps(int from, int firstWanted, int to, int depth) {
        List<Operator> steps = new ArrayList<>();
        SlotSet bound = SlotSet.EMPTY;
        int next = firstWanted;
        while (next < to) {
            int first = next;
            Stage stage = stages.get(first);
            int end = collapsibleUpTo(first, from, to, depth, bound);
            next = Math.max(end, first + 1);
            SlotSet after = live.get(next - 1);
            boolean sharesSearch =
                    end < 0 && stage.ignoresRepeats() && bound.has(stage.origin()) && !after.has(stage.origin());
            if (end < 0) {
                append(
                        steps,
                        stage.maker().make(new Demand(after, stage.mode()), sharesSearch ? bound.and(after) : null),
                        first,
                        next);
                bound = bound.plus(stage.binds());
            } else {
                append(steps, collapse(first, end, depth), first, next);
            }
            if (stage.ignoresRepeats()
                    && !sharesSearch
                    && hasJoinIn(next, to)
                    && mentioned(first, next).and(bound).meets(bound.minus(after))) {
                SlotSet columns = bound.and(after);
                steps.add(planner.shown(
                        () -> "Distinct (" + planner.labels.variables(columns) + ")",
                        () -> -1,
                        () -> new Unseen(frame, columns)));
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
                () -> new Collapse(frame, pipeline(first, end, depth + 1), counts));
    }

    private void append(List<Operator> steps, Operator step, int first, int end) {
        boolean isVolatile = false;
        boolean isRemote = false;
        for (Stage stage : stages.subList(first, end)) {
            isVolatile |= stage.shape().is(Shape.Trait.VOLATILE);
            isRemote |= stage.shape().is(Shape.Trait.WEB) || stage.shape().is(Shape.Trait.SERVICE);
        }
        if (!steps.isEmpty() && (isVolatile || isRemote)) {
            Operator before = Pipeline.of(frame, steps);
            before =
                    isVolatile && stages.get(first - 1).mode() == Demand.Mode.ROWS ? new Repeat(frame, before) : before;
            steps.clear();
            steps.add(isRemote ? new ReadAhead(frame, before, step) : before);
        }
        steps.add(step);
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

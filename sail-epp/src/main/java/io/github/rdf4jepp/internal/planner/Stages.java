package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The stages of nodes whose order is settled, and what is read and written up to each. */
final class Stages {
    private final Planner planner;
    /** The slots that may differ among the rows that the pipeline is opened on. */
    private final SlotSet outside;

    /** For each stage, the slots that a later one reads or binds. */
    private final List<SlotSet> mentionedAfter;

    private final List<Stage> stages = new ArrayList<>();

    /** For each stage, the slots that something reads after it. */
    private final List<SlotSet> live = new ArrayList<>();

    /** For each stage, the slots that it or an earlier one may write. */
    private final List<SlotSet> written = new ArrayList<>();

    /** The rows after each node are only asked for where something depends on them. */
    Stages(Planner planner, Inflow inflow, Demand demand, List<Node> nodes, Supplier<List<Double>> rows) {
        this.planner = planner;

        List<SlotSet> afterNode = findLive(nodes, Node::shape, demand.live());
        int lastVolatile = lastThatMustSeeEachRow(nodes);
        Known known = inflow.known();
        Stage search = null;
        boolean isInOrder = inflow.keepsOrder() || planner.frame.execution.isOrdered;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            boolean isSimple = node instanceof Node.Filter || node instanceof Node.Bind;
            double before = i == 0 || (isSimple && !planner.explainer.isOn())
                    ? 1
                    : rows.get().get(i - 1);
            Inflow own =
                    new Inflow(known, Math.max(1, inflow.openings() * before), inflow.isOnce() && i == 0, isInOrder);
            Demand.Mode mode = i < lastVolatile ? Demand.Mode.ROWS : demand.mode();
            Shape shape = node.shape();
            Planner maker = plannerFor(node, known);

            isInOrder |= shape.is(Shape.Trait.SORTED);
            // A test of a path's origin runs between the listing of the origins and their searches.
            if (search != null && (!isPureTest(node) || shape.mentioned().meets(search.binds()))) {
                stages.add(search);
                search = null;
            }
            if (node instanceof Node.PathMatch path) {
                SlotSet tested = i + 1 < nodes.size() && isPureTest(nodes.get(i + 1))
                        ? nodes.get(i + 1).shape().mentioned()
                        : SlotSet.EMPTY;
                List<Stage> ofPath = new PathPlanner(maker, path, own, mode).stages(afterNode.get(i), tested);
                ofPath.forEach(stage -> stages.add(stage.madeBy(
                        (asked, context) -> planner.adopt(maker, stage.maker().make(asked, context)))));
                search = ofPath.size() > 1 && shape.isPlain() ? stages.remove(stages.size() - 1) : null;
            } else {
                stages.add(new Stage(
                        shape,
                        shape.possible().minus(known.certain()),
                        Slots.NONE,
                        mode,
                        (asked, context) -> planner.adopt(maker, maker.member(node, own, asked))));
            }
            known = known.after(node);
        }
        if (search != null) {
            stages.add(search);
        }
        live.addAll(findLive(stages, Stage::shape, demand.live()));
        SlotSet soFar = SlotSet.EMPTY;
        outside = inflow.known().possible().plus(planner.frame.slots.parameters());
        mentionedAfter = findLive(stages, Stage::shape, SlotSet.EMPTY);
        for (Stage stage : stages) {
            soFar = soFar.plus(planner.writes(stage.shape(), stage.binds()));
            written.add(soFar);
        }
    }

    int size() {
        return stages.size();
    }

    Stage get(int index) {
        return stages.get(index);
    }

    SlotSet liveAfter(int index) {
        return live.get(index);
    }

    boolean hasJoinIn(int from, int to) {
        return stages.subList(from, to).stream()
                .anyMatch(stage -> !stage.binds().isEmpty());
    }

    SlotSet mentioned(int from, int to) {
        SlotSet mentioned = SlotSet.EMPTY;
        for (Stage stage : stages.subList(from, to)) {
            mentioned = mentioned.plus(stage.shape().mentioned());
        }
        return mentioned;
    }

    /** The slots that the rows have columns for after a stage. */
    SlotSet carriedAfter(int index) {
        return written.get(index).and(live.get(index)).plus(outside.and(mentionedAfter.get(index)));
    }

    /** Whether some stage of a range has the trait. */
    boolean has(Shape.Trait trait, int from, int to) {
        for (int index = from; index < to; index++) {
            if (stages.get(index).shape().is(trait)) {
                return true;
            }
        }
        return false;
    }

    /** A node that gives no two rows that differ has no order to keep. */
    private Planner plannerFor(Node node, Known known) {
        boolean isPattern =
                node instanceof Node.Triple || (node instanceof Node.PathMatch path && path.walks() == null);
        boolean isTest = isPattern
                ? known.certain().hasAll(node.shape().possible())
                : node instanceof Node.Dependent && !(node instanceof Node.Optional);
        return isTest ? planner.unordered() : planner;
    }

    private static int lastThatMustSeeEachRow(List<Node> nodes) {
        int last = nodes.size() - 1;
        while (last >= 0 && !nodes.get(last).mustSeeEachRow()) {
            last--;
        }
        return last;
    }

    private boolean isPureTest(Node node) {
        return planner.rewrites
                && (node instanceof Node.Filter || node instanceof Node.Minus)
                && node.shape().isPlain();
    }

    private static <T> List<SlotSet> findLive(List<T> parts, Function<T, Shape> shape, SlotSet atEnd) {
        SlotSet[] after = new SlotSet[parts.size()];
        SlotSet read = atEnd;
        for (int i = after.length - 1; i >= 0; i--) {
            after[i] = read;
            read = read.plus(shape.apply(parts.get(i)).mentioned());
        }
        return Arrays.asList(after);
    }
}

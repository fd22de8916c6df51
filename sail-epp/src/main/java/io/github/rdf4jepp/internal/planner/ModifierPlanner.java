package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.aggregate.Accumulator;
import io.github.rdf4jepp.internal.execution.aggregate.Aggregation;
import io.github.rdf4jepp.internal.execution.aggregate.Deduplication;
import io.github.rdf4jepp.internal.execution.aggregate.IndexWalk;
import io.github.rdf4jepp.internal.execution.aggregate.Instantiation;
import io.github.rdf4jepp.internal.execution.aggregate.Limit;
import io.github.rdf4jepp.internal.execution.aggregate.Reduction;
import io.github.rdf4jepp.internal.execution.aggregate.Sorting;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.join.Repeat;
import io.github.rdf4jepp.internal.execution.parallel.WholeInput;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.ArrayList;
import java.util.List;

/** Plans what works on whole tables of rows, and tells each input how little is asked of it. */
final class ModifierPlanner {
    private final Planner planner;
    private final Frame frame;

    ModifierPlanner(Planner planner) {
        this.planner = planner;
        this.frame = planner.frame;
    }

    PhysicalPlan plan(Node node, Inflow inflow, Demand demand) {
        if (node instanceof Node.Unique unique) {
            return unique(unique, inflow, demand);
        } else if (node instanceof Node.Window window) {
            return window(window, inflow, demand);
        } else if (node instanceof Node.Sort sort) {
            return sort(sort, inflow, demand, 0, Long.MAX_VALUE);
        } else if (node instanceof Node.Grouping grouping) {
            return frame.execution.isOrdered && RowOrder.isBestSorted(grouping)
                    ? sort(inAnyFixedOrder(grouping), inflow, demand, 0, Long.MAX_VALUE)
                    : grouping(grouping, inflow, demand);
        }
        Node.Template template = (Node.Template) node;
        SlotSet read = template.sources().stream().map(SlotSet::of).reduce(SlotSet.EMPTY, SlotSet::plus);
        PhysicalPlan input = planner.pattern(template.input(), inflow, demand.of(read));
        return planner.cursor(
                node, inflow, demand, own -> new Instantiation(own, input, template, !demand.ignoresRepeats()));
    }

    private Demand.Mode orSet(boolean ignoresRepeats, Demand.Mode mode) {
        return ignoresRepeats && planner.rewrites ? Demand.Mode.SET : mode;
    }

    private PhysicalPlan unique(Node.Unique unique, Inflow inflow, Demand demand) {
        SlotSet columns = unique.columns();
        PhysicalPlan input = planner.pattern(
                unique.input(), inflow, new Demand(columns, orSet(true, Demand.Mode.ROWS), demand.pace()));
        if (planner.rewrites && (demand.ignoresRepeats() || givesEachOnce(unique.input(), columns))) {
            return input;
        }
        return planner.cursor(
                unique,
                inflow,
                demand,
                own -> unique.onlyAdjacent()
                        ? new Reduction(own, input, columns)
                        : new Deduplication(own, input, columns));
    }

    private PhysicalPlan window(Node.Window window, Inflow inflow, Demand demand) {
        SlotSet columns = demand.live().and(window.shape().possible());
        PhysicalPlan input = windowInput(window, inflow, demand);
        return planner.cursor(window, inflow, demand, own -> new Limit(own, input, window, columns));
    }

    /** Pages must fit together, so the order of the rows may depend on the data, but not on the cache or the window. */
    private PhysicalPlan windowInput(Node.Window window, Inflow inflow, Demand demand) {
        long end = window.offset() + Math.min(window.limit(), Long.MAX_VALUE - window.offset());
        Node input = window.input();
        Pace pace = end < Batching.LEAST_LIMIT_FOR_BATCHES || demand.pace() == Pace.ROW ? Pace.ROW : Pace.GROWING;
        if (!window.isPage() || !demand.live().meets(window.shape().possible())) {
            return planner.pattern(input, inflow, new Demand(demand.live(), orSet(end == 1, Demand.Mode.ROWS), pace));
        }
        Planner ordered = planner.ordered();
        if (planner.rewrites && (input instanceof Node.Sort || RowOrder.isBestSorted(input))) {
            Node.Sort sort = input instanceof Node.Sort given ? given : inAnyFixedOrder(input);
            Demand sorted = new Demand(demand.live(), Demand.Mode.ROWS, planner.pace(Pace.FULL));
            return planner.adopt(
                    ordered,
                    planner.shown(
                            () -> planner.labels.of(sort),
                            () -> Math.min((double) end, planner.rows(sort, inflow)),
                            () -> new ModifierPlanner(ordered).sort(sort, inflow, sorted, window.offset(), end)));
        }
        return planner.adopt(
                ordered, ordered.pattern(input, inflow, new Demand(demand.live(), Demand.Mode.ROWS, pace)));
    }

    private static Node.Sort inAnyFixedOrder(Node input) {
        return new Node.Sort(input.shape(), input, List.of());
    }

    private PhysicalPlan sort(Node.Sort sort, Inflow inflow, Demand demand, long offset, long limit) {
        SlotSet read = demand.live();
        boolean isVolatile = false;
        boolean isShareable = true;
        for (Node.Sort.Key key : sort.keys()) {
            read = read.plus(key.value().shape().mentioned());
            isVolatile |= key.value().shape().is(Shape.Trait.VOLATILE);
            isShareable &= key.value().shape().isShareable();
        }
        Demand.Mode mode = orSet(demand.ignoresRepeats() && !isVolatile, Demand.Mode.TOTALS);
        Planner below = frame.execution.isOrdered && RowOrder.swaysRows(sort.input()) ? planner : planner.unordered();
        IndexWalk.Plan walk = new IndexPlanner(below).walk(sort, inflow, new Demand(read, mode, Pace.FULL), limit);
        WholeInput.Plan input = whole(below, sort.input(), inflow, read, mode, isVolatile, isShareable);
        List<ExpressionPlan> keys = new ArrayList<>();
        sort.keys()
                .forEach(key -> keys.add(
                        planner.expression(key.value(), sort.input().shape().certain())));
        Sorting.Plan plan = new Sorting.Plan(
                sort, walk, input, keys, demand.live().and(sort.shape().possible()), offset, limit);
        return planner.cursor(sort, inflow, demand, own -> new Sorting(own, plan));
    }

    private PhysicalPlan grouping(Node.Grouping grouping, Inflow inflow, Demand demand) {
        SlotSet keys = SlotSet.of(grouping.keys());
        SlotSet read = keys;
        boolean isVolatile = false;
        boolean ignoresRepeats = true;
        boolean isShareable = grouping.shape().isShareable();
        for (Node.Grouping.Aggregate aggregate : grouping.aggregates()) {
            Expression argument = aggregate.argument();
            read = read.plus(SlotSet.of(Slots.of(aggregate.variables())));
            read = argument == null ? read : read.plus(argument.shape().mentioned());
            isVolatile |= argument != null && argument.shape().is(Shape.Trait.VOLATILE);
            ignoresRepeats &= Accumulator.ignoresRepeats(aggregate);
        }
        Demand.Mode mode = orSet(ignoresRepeats, Demand.Mode.TOTALS);
        IndexWalk.Plan walk = new IndexPlanner(planner).walk(grouping, inflow, new Demand(read, mode, Pace.FULL));

        List<Aggregation.Aggregate> aggregates = new ArrayList<>();
        for (Node.Grouping.Aggregate aggregate : grouping.aggregates()) {
            Expression argument = aggregate.argument();
            boolean isUnique = mode == Demand.Mode.SET
                    && argument != null
                    && givesEachOnce(grouping.input(), keys.plus(SlotSet.of(argument.slot())));
            isShareable &= Accumulator.isMergeable(aggregate, !isUnique);
            aggregates.add(new Aggregation.Aggregate(
                    argument == null
                            ? null
                            : planner.expression(
                                    argument, grouping.input().shape().certain()),
                    !isUnique));
        }
        WholeInput.Plan input = whole(planner, grouping.input(), inflow, read, mode, isVolatile, isShareable);
        Aggregation.Plan plan = new Aggregation.Plan(grouping, walk, input, aggregates);
        return planner.cursor(grouping, inflow, demand, own -> new Aggregation(own, plan));
    }

    private static WholeInput.Plan whole(
            Planner below,
            Node node,
            Inflow inflow,
            SlotSet read,
            Demand.Mode mode,
            boolean mustSeeEachRow,
            boolean isReaderShareable) {
        PhysicalPlan plan = below.pattern(node, inflow.inOrder(false), new Demand(read, mode, below.pace(Pace.FULL)));
        Execution execution = below.frame.execution;
        boolean isShareable = isReaderShareable
                && node.shape().isShareable()
                && !execution.isOrdered
                && execution.mayReadAhead()
                && !below.explainer.isOn();
        return WholeInput.Plan.of(
                mustSeeEachRow ? new Repeat.Plan(plan) : plan,
                read.and(node.shape().possible()),
                execution.isOrdered,
                isShareable);
    }

    /** Whether the node, asked for a set, gives each value of the columns once and with a count of one. */
    private boolean givesEachOnce(Node node, SlotSet columns) {
        if (node instanceof Node.Block block) {
            return !block.shape().is(Shape.Trait.VOLATILE)
                    && block.members().stream().allMatch(member -> givesEachOnce(member.node(), columns));
        } else if (node instanceof Node.PathMatch path) {
            return (path.walks() == null || path.walks().givesOneRow())
                    && columns.hasAll(path.shape().possible());
        }
        return node instanceof Node.Triple triple
                ? columns.hasAll(triple.shape().possible()) && planner.assumes(run -> hasEachPairOnce(triple, run))
                : node instanceof Node.Filter || node instanceof Node.Minus;
    }

    /** Otherwise the triple may be in several graphs. */
    private static boolean hasEachPairOnce(Node.Triple triple, Frame frame) {
        if (!triple.place().equals(Location.DEFAULT) || frame.slots.constantAt(triple.predicate()) == null) {
            return false;
        }
        Graph graph = TripleSizes.graphOf(triple.place(), frame);
        Adjacency arrays =
                graph.isLocal() ? graph.links(frame.row[triple.predicate()]).adjacency() : null;
        return arrays != null && arrays.hasEachPairOnce();
    }
}

package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.aggregate.Accumulator;
import io.github.rdf4jepp.internal.execution.aggregate.Aggregation;
import io.github.rdf4jepp.internal.execution.aggregate.Deduplication;
import io.github.rdf4jepp.internal.execution.aggregate.Instantiation;
import io.github.rdf4jepp.internal.execution.aggregate.Limit;
import io.github.rdf4jepp.internal.execution.aggregate.Reduction;
import io.github.rdf4jepp.internal.execution.aggregate.Sorting;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.execution.join.BatchJoin;
import io.github.rdf4jepp.internal.execution.join.Repeat;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayList;
import java.util.List;

/** Makes the operators over whole tables of rows, and tells each input how little is asked of it. */
final class ModifierPlanner {
    /** A limit below this is reached row by row, since batches would find more rows than it lets pass. */
    private static final int FEW_ROWS = 256;

    private final Planner planner;
    private final Frame frame;

    ModifierPlanner(Planner planner) {
        this.planner = planner;
        this.frame = planner.frame;
    }

    Operator plan(Node node, Entry entry, Demand demand) {
        if (node instanceof Node.Unique unique) {
            return unique(unique, entry, demand);
        } else if (node instanceof Node.Window window) {
            return window(window, entry, demand);
        } else if (node instanceof Node.Sort sort) {
            return sort(sort, entry, demand, Long.MAX_VALUE);
        } else if (node instanceof Node.Grouping grouping) {
            return frame.execution.isOrdered && RowOrder.isBestSorted(grouping)
                    ? sort(inAnyFixedOrder(grouping), entry, demand, Long.MAX_VALUE)
                    : grouping(grouping, entry);
        }
        Node.Template template = (Node.Template) node;
        SlotSet read = template.sources().stream().map(SlotSet::of).reduce(SlotSet.EMPTY, SlotSet::plus);
        return new Instantiation(
                frame,
                planner.pattern(template.input(), entry, new Demand(read, demand.mode())),
                template,
                !demand.ignoresRepeats());
    }

    private Demand.Mode orSet(boolean ignoresRepeats, Demand.Mode mode) {
        return ignoresRepeats && planner.rewrites ? Demand.Mode.SET : mode;
    }

    private Operator unique(Node.Unique unique, Entry entry, Demand demand) {
        SlotSet columns = unique.columns();
        Operator input = planner.pattern(unique.input(), entry, new Demand(columns, orSet(true, Demand.Mode.ROWS)));
        if (planner.rewrites && (demand.ignoresRepeats() || givesEachOnce(unique.input(), columns))) {
            return input;
        }
        return unique.onlyAdjacent() ? new Reduction(frame, input, columns) : new Deduplication(frame, input, columns);
    }

    /** Pages must fit together, so the order of the rows may depend on the data, but not on the cache or the window. */
    private Operator window(Node.Window window, Entry entry, Demand demand) {
        long end = window.offset() + Math.min(window.limit(), Long.MAX_VALUE - window.offset());
        Node input = window.input();
        if (!window.isPage() || !demand.live().meets(window.shape().possible())) {
            Demand any = new Demand(demand.live(), orSet(end == 1, Demand.Mode.ROWS));
            Entry below = entry.cutShort(entry.isCutShort() || end < FEW_ROWS);
            return new Limit(frame, planner.pattern(input, below, any), window);
        }
        Planner ordered = planner.ordered();
        Demand rows = new Demand(demand.live(), Demand.Mode.ROWS);
        if (planner.rewrites && (input instanceof Node.Sort || RowOrder.isBestSorted(input))) {
            Node.Sort sort = input instanceof Node.Sort given ? given : inAnyFixedOrder(input);
            Operator first = planner.shown(
                    () -> planner.labels.of(sort),
                    () -> Math.min((double) end, planner.rows(sort, entry)),
                    () -> new ModifierPlanner(ordered).sort(sort, entry, rows, end));
            return new Limit(frame, first, window);
        }
        return new Limit(frame, ordered.pattern(input, entry, rows), window);
    }

    private static Node.Sort inAnyFixedOrder(Node input) {
        return new Node.Sort(input.shape(), input, List.of());
    }

    private Operator sort(Node.Sort sort, Entry entry, Demand demand, long limit) {
        SlotSet read = demand.live();
        boolean isVolatile = false;
        for (Node.Sort.Key key : sort.keys()) {
            read = read.plus(key.value().shape().mentioned());
            isVolatile |= key.value().shape().is(Shape.Trait.VOLATILE);
        }
        Demand all = new Demand(read, orSet(demand.ignoresRepeats() && !isVolatile, Demand.Mode.TOTALS));
        Planner below = frame.execution.isOrdered && RowOrder.swaysRows(sort.input()) ? planner : planner.unordered();
        Operator input = below.pattern(sort.input(), entry.cutShort(false), all);
        List<Formula> keys = sort.keys().stream()
                .map(key -> formula(key.value(), sort.input()))
                .toList();
        SlotSet columns = demand.live().and(sort.shape().possible());
        return new Sorting(frame, batches(input, read, isVolatile), sort, keys, columns, limit);
    }

    private Operator grouping(Node.Grouping grouping, Entry entry) {
        SlotSet keys = SlotSet.of(grouping.keys());
        SlotSet read = keys;
        boolean isVolatile = false;
        for (Node.Grouping.Aggregate aggregate : grouping.aggregates()) {
            Expression argument = aggregate.argument();
            read = read.plus(SlotSet.of(Slots.of(aggregate.variables())));
            read = argument == null ? read : read.plus(argument.shape().mentioned());
            isVolatile |= argument != null && argument.shape().is(Shape.Trait.VOLATILE);
        }
        Demand.Mode mode =
                orSet(grouping.aggregates().stream().allMatch(Accumulator::ignoresRepeats), Demand.Mode.TOTALS);
        Operator input = planner.pattern(grouping.input(), entry.cutShort(false), new Demand(read, mode));
        List<Accumulator> accumulators = new ArrayList<>();
        for (Node.Grouping.Aggregate aggregate : grouping.aggregates()) {
            Expression argument = aggregate.argument();
            boolean isUnique = mode == Demand.Mode.SET
                    && argument != null
                    && givesEachOnce(grouping.input(), keys.plus(SlotSet.of(argument.slot())));
            Formula formula = argument == null ? null : formula(argument, grouping.input());
            accumulators.add(new Accumulator(frame, grouping, aggregate, formula, !isUnique));
        }
        return new Aggregation(frame, batches(input, read, isVolatile), grouping, accumulators);
    }

    private Batches batches(Operator input, SlotSet read, boolean mustSeeEachRow) {
        return BatchJoin.over(frame, mustSeeEachRow ? new Repeat(frame, input) : input, read);
    }

    private Formula formula(Expression expression, Node input) {
        Planner any = planner.unordered();
        return Formula.value(any.frame, expression, input.shape().certain(), any.patterns());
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
                ? columns.hasAll(triple.shape().possible()) && hasEachPairOnce(triple)
                : node instanceof Node.Filter || node instanceof Node.Minus;
    }

    /** Otherwise the triple may be in several graphs. */
    private boolean hasEachPairOnce(Node.Triple triple) {
        if (!triple.place().equals(Location.DEFAULT) || frame.slots.constantAt(triple.predicate()) == null) {
            return false;
        }
        Graph graph = TripleSizes.graphOf(triple.place(), frame);
        Adjacency arrays =
                graph.isLocal() ? graph.links(frame.row[triple.predicate()]).adjacency() : null;
        return arrays != null && arrays.hasEachPairOnce();
    }
}

package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.IndexCursor;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.aggregate.IndexWalk;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.RankRanges;
import io.github.rdf4jepp.internal.graph.ValueCondition;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.query.algebra.Max;
import org.eclipse.rdf4j.query.algebra.Min;
import org.jspecify.annotations.Nullable;

/**
 * Finds the uses of value indexes: a join that starts from the objects which its filters allow, and a walk in value order
 * for {@code ORDER BY} with a limit, {@code MIN} and {@code MAX}. An index that would help but is missing is paid what the
 * query costs without it, so that it is built once it has been missed enough.
 */
final class IndexPlanner {
    /** A filter that the index has already applied passes nearly all rows. */
    private static final Estimate CONFIRMATION = new Estimate(1, 1, 0);

    private final Planner planner;
    private final Frame frame;

    /** A pattern, with the filters on its object that an index can search for, and what they require together. */
    private record Range(Node.Triple pattern, List<Node> filters, ValueCondition condition) {}

    IndexPlanner(Planner planner) {
        this.planner = planner;
        this.frame = planner.frame;
    }

    /** The order that starts from a range of objects, if the block has one that beats its usual order. */
    @Nullable
    JoinOrder orderFromRange(Node.Block block, Inflow inflow, Demand demand) {
        // A reader who may stop at the first row has not shown that it misses an index.
        boolean readsAll = demand.pace() == Pace.FULL || (demand.pace() == Pace.GROWING && !demand.ignoresRepeats());
        return orderFromRange(block, inflow.known(), readsAll ? inflow.openings() : 0);
    }

    /** The walk for the first rows of a sort, or null. */
    IndexWalk.@Nullable Plan walk(Node.Sort sort, Inflow inflow, Demand demand, long limit) {
        if (limit == Long.MAX_VALUE
                || limit == 0
                || sort.keys().isEmpty()
                || sort.shape().is(Shape.Trait.VOLATILE)) {
            return null;
        }
        Node.Sort.Key first = sort.keys().get(0);
        return walk(sort.input(), first.value().slot(), List.of(first.ascending()), limit, inflow, demand);
    }

    /** The walk for one group whose aggregates are all {@code MIN} or {@code MAX} of one variable, or null. */
    IndexWalk.@Nullable Plan walk(Node.Grouping grouping, Inflow inflow, Demand demand) {
        if (grouping.keys().length > 0) {
            return null;
        }
        Set<Integer> variables = new HashSet<>();
        Set<Boolean> directions = new HashSet<>();
        for (Node.Grouping.Aggregate aggregate : grouping.aggregates()) {
            Expression argument = aggregate.argument();
            if (argument == null || !(aggregate.operator() instanceof Min || aggregate.operator() instanceof Max)) {
                return null;
            }
            variables.add(argument.slot());
            directions.add(aggregate.operator() instanceof Min);
        }
        return variables.size() == 1
                ? walk(grouping.input(), variables.iterator().next(), List.copyOf(directions), 1, inflow, demand)
                : null;
    }

    private @Nullable JoinOrder orderFromRange(Node.Block block, Known known, double paidOpenings) {
        if (!mayUseIndex(block) || block.members().stream().noneMatch(member -> member.node() instanceof Node.Filter)) {
            return null;
        }
        JoinOrder best = null;
        for (Member member : block.members()) {
            Range range = member.after().isEmpty()
                            && member.node() instanceof Node.Triple pattern
                            && isIndexable(pattern, known)
                    ? rangeOf(pattern, block)
                    : null;
            if (range == null || range.filters.isEmpty()) {
                continue;
            }
            double work = (best == null ? planner.costs.order(block, known) : best)
                    .estimate()
                    .total();
            ValueIndex index =
                    work < Planning.LEAST_WORK_FOR_VALUE_INDEX ? null : indexOf(range.pattern, work * paidOpenings);
            JoinOrder order = index == null ? null : startingFrom(range, index, block, known);
            best = order != null && order.estimate().total() < work ? order : best;
        }
        return best;
    }

    /** The candidates, then the filters, which so judge each object once, and then the pattern with its true size. */
    private JoinOrder startingFrom(Range range, ValueIndex index, Node.Block block, Known known) {
        RankRanges ranks = index.select(range.condition, frame.execution.terms);
        Node.Candidates candidates = candidates(range, ranks);
        GreedyOrder order = new GreedyOrder(block, known, planner.costs);
        order.takeExtra(candidates, Estimate.listing(ranks.size()));
        range.filters.forEach(filter -> order.takeIfReady(filter, CONFIRMATION));
        order.takeIfReady(range.pattern, Estimate.listing(index.triples(ranks) / Math.max(1.0, ranks.size())));
        return order.complete();
    }

    private IndexWalk.@Nullable Plan walk(
            Node input, int variable, List<Boolean> directions, long limit, Inflow inflow, Demand demand) {
        Node source = input instanceof Node.Unique unique && !unique.onlyAdjacent() ? unique.input() : input;
        Known known = inflow.known();
        Range range = mayUseIndex(input)
                        && input.shape().certain().minus(input.shape().hidden()).has(variable)
                ? rangeOf(variable, source, known)
                : null;
        if (range == null) {
            return null;
        }
        JoinOrder fromRange = source instanceof Node.Block block ? orderFromRange(block, known, 0) : null;
        Estimate all = fromRange == null ? planner.costs.of(input, known) : fromRange.estimate();
        double work = all.total() + all.rows() * Planning.WORK_PER_COLLECTED_ROW;
        double share = Math.min(1, directions.size() * (double) limit / Math.max(1, all.rows()));
        if (work < Planning.LEAST_WORK_FOR_VALUE_INDEX || share > Planning.SHARE_FOR_INDEX_WALK) {
            return null;
        }
        SlotSet object = SlotSet.of(variable);
        Known onWalk = known.after(Shape.of(object));
        Estimate each = planner.costs.of(input, onWalk);
        Links links = IndexCursor.linksOf(range.pattern, frame);
        ValueIndex index = links.valueIndex(0);
        RankRanges ranks = index == null ? null : index.select(range.condition, frame.execution.terms);
        double objects = Math.max(1, share * (ranks == null ? links.termCount(Position.OBJECT) : ranks.size()));
        if (each.setup() + objects * each.cost() > Planning.SHARE_FOR_INDEX_WALK * work
                || indexOf(range.pattern, work * inflow.openings()) == null) {
            return null;
        } else if (ranks == null) {
            // The index has just been built, and knows the sizes better.
            return walk(input, variable, directions, limit, inflow, demand);
        }
        Inflow perObject = new Inflow(onWalk, inflow.openings() * objects, false, false);
        PhysicalPlan join = planner.shown(
                () -> "IndexWalk (" + planner.labels.variables(object) + ")",
                () -> directions.size() * (double) limit,
                () -> planner.pattern(input, perObject, demand));
        return new IndexWalk.Plan(
                candidates(range, ranks), join, demand.live().and(input.shape().possible()), directions, limit, (long)
                        (Planning.SHARE_FOR_INDEX_WALK * work));
    }

    /** A pattern that gives the variable its value in each row of the node, or null. */
    private @Nullable Range rangeOf(int variable, Node node, Known known) {
        for (Node part : node instanceof Node.Block ? node.parts() : List.of(node)) {
            if (part instanceof Node.Triple pattern && pattern.object() == variable && isIndexable(pattern, known)) {
                return rangeOf(pattern, node);
            }
        }
        return null;
    }

    private Range rangeOf(Node.Triple pattern, Node group) {
        List<Node> filters = new ArrayList<>();
        ValueCondition all = null;
        for (Node part : group.parts()) {
            ValueCondition condition = part instanceof Node.Filter filter
                    ? RangeConditions.of(filter.condition(), pattern.object(), planner)
                    : null;
            if (condition != null) {
                filters.add(part);
                all = RangeConditions.both(all, condition);
            }
        }
        return new Range(pattern, filters, all == null ? ValueCondition.ANY : all);
    }

    private static Node.Candidates candidates(Range range, RankRanges ranks) {
        SlotSet object = SlotSet.of(range.pattern.object());
        return new Node.Candidates(Shape.of(object), range.pattern, range.condition, ranks.size());
    }

    /** Below a slice, the order of the rows must not depend on whether an index is there. */
    private boolean mayUseIndex(Node node) {
        return planner.rewrites
                && node.shape().isPlain()
                && !frame.execution.isOrdered
                && frame.execution.mayReadAhead();
    }

    private boolean isIndexable(Node.Triple pattern, Known known) {
        return frame.slots.constantAt(pattern.predicate()) != null
                && !planner.costs.isBound(pattern.subject(), known.possible())
                && !planner.costs.isBound(pattern.object(), known.possible())
                && TripleSizes.graphOf(pattern.place(), frame).isLocal();
    }

    /** Each run of the plan pays again, and is planned anew if the index has since come or gone. */
    private @Nullable ValueIndex indexOf(Node.Triple pattern, double work) {
        long rent = (long) Math.min(Integer.MAX_VALUE, work);
        Predicate<Frame> isMissing = run -> IndexCursor.linksOf(pattern, run).valueIndex(rent) == null;
        if (planner.assumes(isMissing)) {
            return null;
        }
        ValueIndex index = IndexCursor.linksOf(pattern, frame).valueIndex(rent);
        if (index != null) {
            planner.assumes(isMissing.negate());
        }
        return index;
    }
}

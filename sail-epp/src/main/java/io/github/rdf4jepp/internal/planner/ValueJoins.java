package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.execution.expression.ValueJoin;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.jspecify.annotations.Nullable;

/**
 * Turns the parts of a block that only a {@code FILTER(x = y)} connects into a hash join on values, where they would
 * otherwise be joined each row with each.
 */
final class ValueJoins {
    private final Planner planner;
    private final Node.Block block;
    private final List<Member> members;
    private final Inflow inflow;

    /** A part that may become the table, as indexes of members, with the side of the equation that it binds and the other. */
    private record Split(SlotSet part, Node.Block input, Expression inputKey, Expression probeKey, double rows) {}

    private ValueJoins(Planner planner, Node.Block block, Inflow inflow) {
        this.planner = planner;
        this.block = block;
        this.members = block.members();
        this.inflow = inflow;
    }

    /** A block with the same rows, which has a join in place of each such part. */
    static Node.Block rewrite(Node.Block block, Inflow inflow, Planner planner) {
        if (!planner.rewrites || !block.shape().isPlain() || !planner.frame.execution.mayReadAhead()) {
            return block;
        }
        for (Member member : block.members()) {
            if (member.node() instanceof Node.Filter filter
                    && filter.condition().variables().size() > 1
                    && filter.condition().patterns().isEmpty()
                    && filter.condition().tree() instanceof Compare equation
                    && equation.getOperator() == Compare.CompareOp.EQ) {
                Node.Block joined = new ValueJoins(planner, block, inflow)
                        .joinOn(
                                filter.condition().part(equation.getLeftArg()),
                                filter.condition().part(equation.getRightArg()),
                                member.needs());
                if (joined != null) {
                    return rewrite(joined, inflow, planner);
                }
            }
        }
        return block;
    }

    /** The plan of such a join. */
    static PhysicalPlan plan(Node.ValueJoin join, Inflow inflow, Demand demand, Planner planner) {
        Shape shape = join.input().shape();
        SlotSet columns = demand.live().and(shape.possible());
        Demand all = new Demand(
                columns.plus(join.inputKey().shape().mentioned()),
                demand.ignoresRepeats() ? Demand.Mode.SET : Demand.Mode.TOTALS,
                Pace.FULL);
        return new ValueJoin.Plan(
                planner.pattern(join.input(), Inflow.once(Known.NOTHING), all),
                planner.expression(join.inputKey(), shape.certain()),
                planner.expression(join.probeKey(), inflow.known().certain()),
                columns,
                demand.pace());
    }

    /** The smaller side becomes the table. One that depends on rows from outside cannot. */
    private Node.@Nullable Block joinOn(Expression left, Expression right, SlotSet certain) {
        if (left.shape().mentioned().isEmpty()
                || right.shape().mentioned().isEmpty()
                || !certain.hasAll(left.shape().mentioned().plus(right.shape().mentioned()))) {
            return null;
        }
        Split one = split(left, right);
        Split other = split(right, left);
        if (one == null || other == null) {
            Split only = one == null ? other : one;
            return only == null || only.rows < Planning.LEAST_ROWS_FOR_VALUE_JOIN ? null : replace(only);
        }
        Split smaller = one.rows < other.rows ? one : other;
        return smaller.rows < Planning.LEAST_ROWS_FOR_VALUE_JOIN && inflow.isOnce() ? null : replace(smaller);
    }

    private @Nullable Split split(Expression inputKey, Expression probeKey) {
        SlotSet slots = connectedTo(inputKey.shape().mentioned());
        SlotSet foreign = inflow.known()
                .possible()
                .plus(planner.frame.slots.parameters())
                .plus(probeKey.shape().mentioned());
        if (slots.meets(foreign)) {
            return null;
        }
        int[] indexes = IntStream.range(0, members.size())
                .filter(index -> mentionedBy(index).meets(slots) && slots.hasAll(mentionedBy(index)))
                .toArray();
        SlotSet part = SlotSet.of(indexes);
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            // A filter that can tell whether a variable is bound ties the order of the two sides together.
            if (!part.has(index)
                    && mentionedBy(index).meets(slots)
                    && !member.needs().hasAll(mentionedBy(index))) {
                return null;
            }
        }
        List<Member> inside = select(indexes);
        Shape shape = inside.stream().map(member -> member.node().shape()).reduce(Shape.NONE, Shape::joined);
        Node.Block input = new Node.Block(shape, inside, false);
        return new Split(
                part,
                input,
                inputKey,
                probeKey,
                planner.costs.of(input, Known.NOTHING).rows());
    }

    /** The slots, with all that members other than filters connect them to. */
    private SlotSet connectedTo(SlotSet start) {
        SlotSet slots = start;
        for (SlotSet before = SlotSet.EMPTY; !before.hasAll(slots); ) {
            before = slots;
            for (int index = 0; index < members.size(); index++) {
                if (!(members.get(index).node() instanceof Node.Filter)
                        && mentionedBy(index).meets(slots)) {
                    slots = slots.plus(mentionedBy(index));
                }
            }
        }
        return slots;
    }

    private Node.Block replace(Split split) {
        List<Member> rest = select(IntStream.range(0, members.size())
                .filter(index -> !split.part.has(index))
                .toArray());
        Shape shape = split.input.shape().reading(split.probeKey.shape());
        Node join = new Node.ValueJoin(shape, split.input, split.inputKey, split.probeKey);
        rest.add(new Member(join, split.probeKey.shape().mentioned(), SlotSet.EMPTY));
        return new Node.Block(block.shape(), rest, block.isCorrelated());
    }

    /** Some members, which wait only for each other, with their constraints renumbered. */
    private List<Member> select(int[] indexes) {
        List<Member> selected = new ArrayList<>();
        for (int index : indexes) {
            Member member = members.get(index);
            int[] after = IntStream.range(0, indexes.length)
                    .filter(place -> member.after().has(indexes[place]))
                    .toArray();
            selected.add(new Member(member.node(), member.needs(), SlotSet.of(after)));
        }
        return selected;
    }

    private SlotSet mentionedBy(int index) {
        return members.get(index).node().shape().mentioned();
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.parallel.WholeInput;
import io.github.rdf4jepp.internal.plan.Node;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GROUP BY}, or the one group of all rows. */
public final class Aggregation extends Cursor {
    private final int[] keys;
    private final int[] targets;
    private final WholeInput<Groups> input;
    private final @Nullable IndexWalk walk;
    private final Groups groups;
    private int next;
    private int size;

    /**
     * The plan, with an entry for each of the node's aggregates.
     *
     * @param walk a way to find the rows that decide them, which is tried before the whole input is read
     */
    public record Plan(
            Node.Grouping node, IndexWalk.@Nullable Plan walk, WholeInput.Plan input, List<Aggregate> aggregates) {}

    /**
     * How an aggregate gets its values.
     *
     * @param repeats whether the input may give a group the same argument twice
     */
    public record Aggregate(@Nullable ExpressionPlan argument, boolean repeats) {}

    /** A cursor over the groups. */
    public Aggregation(Frame frame, Plan plan) {
        super(frame);
        keys = plan.node.keys();
        targets = new int[plan.aggregates.size()];
        Arrays.setAll(targets, i -> plan.node.aggregates().get(i).target());
        input = new WholeInput<>(frame, plan.input, own -> new Groups(own, plan));
        walk = plan.walk == null ? null : new IndexWalk(frame, plan.walk);
        groups = new Groups(frame, plan);
    }

    @Override
    public void open() {
        if (walk == null || !walk.readInto(groups)) {
            input.readInto(groups);
        }
        next = 0;
        size = groups.size();
    }

    @Override
    public boolean next() {
        unbind();
        while (next < size) {
            guard.tick();
            int group = next++;
            boolean fits = true;
            for (int i = 0; fits && i < keys.length; i++) {
                fits = bind(keys[i], groups.key(group, i));
            }
            for (int i = 0; fits && i < targets.length; i++) {
                fits = bind(targets[i], groups.result(group, i));
            }
            if (fits) {
                return true;
            }
            unbind();
        }
        close();
        return false;
    }

    @Override
    public void close() {
        unbind();
        size = 0;
        groups.clear();
    }
}

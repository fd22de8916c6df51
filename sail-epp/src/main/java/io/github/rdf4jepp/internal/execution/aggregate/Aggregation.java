package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.spill.TupleTable;
import java.util.List;

/** {@code GROUP BY}, or the one group of all rows. */
public final class Aggregation extends Operator {
    private final Operator input;
    private final int[] keys;
    private final int[] targets;
    private final Accumulator[] accumulators;
    private final TupleTable groups;

    /** Rows of one group often come together. */
    private final Watch keyValues;

    private int next;

    /** There is an accumulator for each of the node's aggregates. */
    public Aggregation(Frame frame, Operator input, Node.Grouping node, List<Accumulator> accumulators) {
        super(frame);
        this.input = input;
        this.keys = node.keys();
        this.targets = node.aggregates().stream()
                .mapToInt(Node.Grouping.Aggregate::target)
                .toArray();
        this.accumulators = accumulators.toArray(new Accumulator[0]);
        this.groups = new TupleTable(keys.length, guard);
        this.keyValues = new Watch(frame, SlotSet.of(keys));
    }

    @Override
    public void open() {
        if (keys.length == 0) {
            groups.add(row, keys);
        }
        keyValues.reset();
        int group = 0;
        input.open();
        while (input.next()) {
            if (keyValues.hasChanged()) {
                group = groups.add(row, keys);
            }
            for (Accumulator accumulator : accumulators) {
                accumulator.add(group, input.count);
            }
        }
        next = 0;
    }

    @Override
    public boolean next() {
        unbind();
        while (next < groups.size()) {
            guard.tick();
            int group = next++;
            boolean fits = true;
            for (int i = 0; fits && i < keys.length; i++) {
                fits = bind(keys[i], groups.get(group, i));
            }
            for (int i = 0; fits && i < targets.length; i++) {
                fits = bind(targets[i], accumulators[i].result(group));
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
        groups.clear();
        for (Accumulator accumulator : accumulators) {
            accumulator.clear();
        }
    }
}

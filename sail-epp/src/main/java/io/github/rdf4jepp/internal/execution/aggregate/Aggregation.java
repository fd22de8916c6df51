package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.spill.TupleTable;
import java.util.List;

/** {@code GROUP BY}, or the one group of all rows. */
public final class Aggregation extends Operator {
    private final Batches input;
    private final int[] keys;
    private final int[] targets;
    private final Accumulator[] accumulators;
    private final TupleTable groups;

    /** The group of each row of a batch. */
    private int[] groupOf = {};

    private int next;

    /** There is an accumulator for each of the node's aggregates. */
    public Aggregation(Frame frame, Batches input, Node.Grouping node, List<Accumulator> accumulators) {
        super(frame);
        this.input = input;
        this.keys = node.keys();
        this.targets = node.aggregates().stream()
                .mapToInt(Node.Grouping.Aggregate::target)
                .toArray();
        this.accumulators = accumulators.toArray(new Accumulator[0]);
        this.groups = new TupleTable(keys.length, guard);
    }

    @Override
    public void open() {
        if (keys.length == 0) {
            groups.add(row, keys);
        }
        input.open();
        for (Batch rows = input.next(); rows != null; rows = input.next()) {
            groupOf = groupOf.length < rows.size ? new int[rows.counts.length] : groupOf;
            if (keys.length > 0) {
                groups.addAll(rows.columns(keys, row), rows.size, groupOf);
            }
            for (Accumulator accumulator : accumulators) {
                accumulator.add(rows, groupOf);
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

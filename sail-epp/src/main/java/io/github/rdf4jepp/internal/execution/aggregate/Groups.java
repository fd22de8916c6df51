package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.parallel.Collector;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.spill.TupleTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The groups of the rows so far, numbered in the order in which they came, with the state of each aggregate. */
final class Groups implements Collector<Groups> {
    private final int[] row;
    private final Guard guard;
    private final int[] keys;
    private final int[] places;
    private final Accumulator[] accumulators;
    private final TupleTable table;

    /** The group of each row of a batch. */
    private int[] groupOf = {};

    Groups(Frame frame, Aggregation.Plan plan) {
        row = frame.row;
        guard = frame.execution.guard;
        keys = plan.node().keys();
        places = IntStream.range(0, keys.length).toArray();
        table = new TupleTable(keys.length, guard);
        accumulators = new Accumulator[plan.aggregates().size()];
        for (int i = 0; i < accumulators.length; i++) {
            Aggregation.Aggregate aggregate = plan.aggregates().get(i);
            ExpressionPlan argument = aggregate.argument();
            accumulators[i] = new Accumulator(
                    frame,
                    plan.node(),
                    plan.node().aggregates().get(i),
                    argument == null ? null : argument.formula(frame.in(frame.execution.unordered())),
                    aggregate.repeats());
        }
    }

    @Override
    public void add(Batch rows) {
        guard.spend(rows.size * (keys.length + accumulators.length));
        groupOf = Batch.room(groupOf, rows.size);
        if (keys.length > 0) {
            table.addAll(rows.columns(keys, row), rows.size, groupOf);
        }
        for (Accumulator accumulator : accumulators) {
            accumulator.add(rows, groupOf);
        }
    }

    /** With no keys there is one group, even of no rows. */
    @Override
    public int size() {
        return keys.length == 0 ? 1 : table.size();
    }

    @Override
    public void expect(Groups other, int from, int to) {
        int[] key = new int[keys.length];
        for (int group = from; group < to; group++) {
            numberOf(other, group, key);
        }
    }

    @Override
    public void merge(Groups other) {
        int[] key = new int[keys.length];
        int[] numbers = new int[other.size()];
        Arrays.setAll(numbers, group -> numberOf(other, group, key));
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].merge(other.accumulators[i], numbers, numbers.length);
        }
    }

    @Override
    public void clear() {
        table.clear();
        for (Accumulator accumulator : accumulators) {
            accumulator.clear();
        }
    }

    int key(int group, int index) {
        return table.get(group, index);
    }

    int result(int group, int aggregate) {
        return accumulators[aggregate].result(group);
    }

    private int numberOf(Groups other, int group, int[] key) {
        guard.tick();
        for (int i = 0; i < key.length; i++) {
            key[i] = other.key(group, i);
        }
        return key.length == 0 ? 0 : table.add(key, places);
    }
}

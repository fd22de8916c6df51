package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code COUNT}. */
final class Tally implements Fold.OfIds, Fold.OfValues, Fold.Mergeable {
    private final Integers integers;
    private final IntColumn counts;

    Tally(Execution execution) {
        this.integers = execution.integers;
        this.counts = new IntColumn(execution.guard);
    }

    @Override
    public void add(GroupedRows rows, int[] ids, int[] selected, int count) {
        add(rows, ids, Graph.ANY, selected, count);
    }

    @Override
    public void add(GroupedRows rows, ValueVector values, int[] selected, int count) {
        add(rows, values.tags, Tags.NONE, selected, count);
    }

    /** Counts the rows whose mark is not the one for a missing value. */
    private void add(GroupedRows rows, int[] marks, int missing, int[] selected, int count) {
        counts.growTo(2L * rows.groupCount());
        long[] weights = rows.counts();
        if (rows.groupCount() == 1) {
            long total = 0;
            long overflow = 0;
            for (int k = 0; k < count; k++) {
                total += marks[selected[k]] == missing ? 0 : weights[selected[k]];
                overflow |= total;
            }
            increase(0, overflow < 0 ? Counts.COUNTLESS : total);
            return;
        }
        int[] groups = rows.groups();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            if (marks[row] != missing) {
                increase(groups[row], weights[row]);
            }
        }
    }

    @Override
    public void merge(int group, Fold other, int otherGroup) {
        counts.growTo(2L * group + 2);
        increase(group, ((Tally) other).of(otherGroup));
    }

    private void increase(int group, long count) {
        counts.setLong(2 * group, Counts.exact(Counts.add(counts.getLong(2 * group), count)));
    }

    long of(int group) {
        return 2L * group < counts.size() ? counts.getLong(2 * group) : 0;
    }

    @Override
    public int result(int group) {
        return integers.id(of(group));
    }

    @Override
    public void clear() {
        counts.clear();
    }
}

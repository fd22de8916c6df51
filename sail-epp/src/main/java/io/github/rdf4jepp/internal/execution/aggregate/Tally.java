package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code COUNT}. */
final class Tally implements Fold {
    private final Integers integers;
    private final IntColumn counts;

    Tally(Execution execution) {
        this.integers = execution.integers;
        this.counts = new IntColumn(execution.guard);
    }

    @Override
    public void add(int group, int value, long count) {
        counts.growTo(2L * group + 2);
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

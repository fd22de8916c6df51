package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code MIN}, {@code MAX} and {@code SAMPLE}. */
final class Extreme implements Fold {
    private final TermOrder order;
    private final int sign;

    /** Each group's id plus one. */
    private final IntColumn best;

    /** The sign is that of a comparison which replaces the best so far; with zero the first stays. */
    Extreme(Execution execution, int sign) {
        this.order = new TermOrder(execution, execution.comparesStrictly);
        this.sign = sign;
        this.best = new IntColumn(execution.guard);
    }

    @Override
    public void add(int group, int value, long count) {
        best.growTo(group + 1L);
        int known = result(group);
        if (known == Graph.ANY || (sign != 0 && Integer.signum(order.compare(value, known)) == sign)) {
            best.set(group, value + 1);
        }
    }

    @Override
    public int result(int group) {
        return group < best.size() ? best.get(group) - 1 : Graph.ANY;
    }

    @Override
    public void clear() {
        best.clear();
    }
}

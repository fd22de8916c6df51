package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code MIN}, {@code MAX} and {@code SAMPLE}. Below a slice, the order of the rows never decides between two terms. */
final class Extreme implements Fold {
    private final Execution execution;
    private final TermOrder order;
    private final int sign;

    /** Each group's id plus one. */
    private final IntColumn best;

    /** The sign is that of a comparison which replaces the best so far; with zero any term will do. */
    Extreme(Execution execution, int sign) {
        this.order = new TermOrder(execution);
        this.execution = execution;
        this.sign = sign;
        this.best = new IntColumn(execution.guard);
    }

    @Override
    public void add(int group, int value, long count) {
        best.growTo(group + 1L);
        int known = result(group);
        if (known == Graph.ANY || replaces(value, known)) {
            best.set(group, value + 1);
        }
    }

    private boolean replaces(int value, int known) {
        if (sign == 0) {
            return execution.isSliced && execution.terms.compareStably(value, known) < 0;
        }
        return Integer.signum(execution.isSliced ? order.compareStrictly(value, known) : order.compare(value, known))
                == sign;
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

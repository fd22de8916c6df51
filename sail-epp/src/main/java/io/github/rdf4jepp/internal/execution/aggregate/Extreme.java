package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.SortKeys;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code MIN} and {@code MAX}. Below a slice, the order of the rows never decides between two terms. */
final class Extreme implements Fold.OfValues, Fold.Mergeable {
    /** A group has the id of its best term plus one, and that term's sort key. */
    private static final int WIDTH = 3;

    private final boolean isSliced;
    private final boolean isMaximum;
    private final TermOrder order;
    private final TermReader reader;
    private final IntColumn best;

    Extreme(Execution execution, boolean isMaximum) {
        this.isSliced = execution.isSliced;
        this.isMaximum = isMaximum;
        this.order = new TermOrder(execution);
        this.reader = new TermReader(execution.terms);
        this.best = new IntColumn(execution.guard);
    }

    @Override
    public void add(GroupedRows rows, ValueVector values, int[] selected, int count) {
        best.growTo((long) WIDTH * rows.groupCount());
        boolean isOneGroup = rows.groupCount() == 1;
        int lastGroup = -1;
        long bound = 0;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            if (values.tags[row] != Tags.NONE) {
                int group = isOneGroup ? 0 : rows.groups()[row];
                long key = values.sortKey(row);
                bound = group == lastGroup ? bound : boundOf(group);
                lastGroup = group;
                if (isMaximum ? key >= bound : key <= bound) {
                    offer(group, values.id(row), key);
                    bound = key;
                }
            }
        }
    }

    @Override
    public void merge(int group, Fold other, int otherGroup) {
        int id = other.result(otherGroup);
        if (id != Graph.ANY) {
            best.growTo(WIDTH * (group + 1L));
            offer(group, id, ((Extreme) other).boundOf(otherGroup));
        }
    }

    /** The sort key that a term must reach to be better than the group's best. */
    private long boundOf(int group) {
        if (best.get(WIDTH * group) == 0) {
            return isMaximum ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return best.getLong(WIDTH * group + 1);
    }

    private void offer(int group, int id, long key) {
        int known = best.get(WIDTH * group) - 1;
        if (id == known) {
            return;
        }
        int sign = Long.compare(key, boundOf(group));
        if (sign == 0 && known != Graph.ANY) {
            // Two IRIs with one key mostly differ only far behind it.
            sign = SortKeys.isOfIri(key)
                    ? reader.compareTexts(id, known)
                    : isSliced ? order.compareStrictly(id, known) : order.compare(id, known);
        }
        if (known == Graph.ANY || (isMaximum ? sign > 0 : sign < 0)) {
            best.set(WIDTH * group, id + 1);
            best.setLong(WIDTH * group + 1, key);
        }
    }

    @Override
    public int result(int group) {
        return (long) WIDTH * group < best.size() ? best.get(WIDTH * group) - 1 : Graph.ANY;
    }

    @Override
    public void clear() {
        best.clear();
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.execution.parallel.Collector;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.spill.IntColumn;

/**
 * Collects rows, and sorts them. Rows that the keys do not tell apart are ordered by their other values, so that the pages
 * of a result fit together. Under a limit it keeps few more rows than that.
 */
final class SortedRows implements Collector<SortedRows> {
    /** A kept row is its count, its keys and its columns. */
    private static final int HEADER = 2;

    private static final int LEAST_ROWS_TO_PRUNE = 64;
    private static final int LEAST_ROWS_TO_HOLD_TERMS = 1024;

    private final int[] row;
private final Guard guard;
    private final Terms terms;
    private final Formula[] keys;
    private final boolean[] descending;
    private final int[] columns;
    private final long limit;
    private final int width;
    private final TermOrder order;
    private IntColumn rows;
    private IntColumn places;

    /** The place of the last row within the limit, if some have been dropped; else -1. */
    private int last = -1;

SortedRows(Frame frame, Sorting.Plan plan) {
Node.Sort node = plan.node();
this.row = frame.row;
this.guard = frame.execution.guard;
this.terms = frame.execution.terms;
this.keys = plan.keys().stream().map(key -> key.formula(frame.in(frame.execution.unordered()))).toArray(Formula[]::new);
this.columns = plan.columns().toArray();
this.limit = plan.limit();
        this.width = HEADER + this.keys.length + this.columns.length;
        this.descending = new boolean[width];
        for (int i = 0; i < this.keys.length; i++) {
            descending[HEADER + i] = !node.keys().get(i).ascending();
        }
        this.order = new TermOrder(frame.execution);
        this.rows = new IntColumn(guard);
        this.places = new IntColumn(guard);
    }

    @Override
public int size() {
return places.size();
}

/** How many equal solutions the row at a place of the order stands for. */
long count(int place) {
return rows.getLong(places.get(place));
}

/** One of its columns. */
int id(int place, int column) {
return rows.get(places.get(place) + HEADER + keys.length + column);
}

@Override
public void clear() {
last = -1;
rows.clear();
places.clear();
}

@Override
public void merge(SortedRows other) {
for (int place = 0; place < other.size(); place++) {
int at = places.size() * width;
rows.growTo((long) at + width);
for (int i = 0; i < width; i++) {
rows.set(at + i, other.rows.get(other.places.get(place) + i));
}
keepIfWithinLimit(at);
}
}

@Override
public void add(Batch batch) {
        int[][] cells = new int[width - HEADER][];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = i < keys.length
                    ? keys[i].ids(batch, new int[batch.size])
                    : batch.column(columns[i - keys.length], row);
        }
        if (last >= 0 && cells.length > 0) {
            terms.prefetch(cells[0], 0, batch.size);
        }
        for (int index = 0; index < batch.size; index++) {
            int at = places.size() * width;
            rows.growTo((long) at + width);
            rows.setLong(at, batch.counts[index]);
            for (int i = 0; i < cells.length; i++) {
                rows.set(at + HEADER + i, cells[i][index]);
            }
            keepIfWithinLimit(at);
}
}

private void keepIfWithinLimit(int at) {
if (last < 0 || compare(at, last) < 0) {
places.add(at);
if (places.size() / 2 >= Math.max(limit, LEAST_ROWS_TO_PRUNE)) {
prune();
}
}
}

    private int compare(int one, int other) {
        guard.tick();
        for (int i = HEADER; i < width; i++) {
            int left = rows.get(one + i);
            int right = rows.get(other + i);
            int result;
            if (i < HEADER + keys.length) {
                result = order.compare(left, right);
            } else {
                result = keys.length == 0 ? terms.compareStably(left, right) : order.compareStrictly(left, right);
            }
            if (result != 0) {
                return descending[i] == result < 0 ? 1 : -1;
            }
        }
        return 0;
    }

    private void prune() {
        sort();
        IntColumn kept = new IntColumn(guard);
        for (int number = 0; number < limit; number++) {
            for (int i = 0; i < width; i++) {
                kept.add(rows.get(places.get(number) + i));
            }
        }
        rows.clear();
        places.clear();
        rows = kept;
        for (int at = 0; at < kept.size(); at += width) {
            places.add(at);
            last = at;
        }
    }

    void sort() {
        if (places.size() < LEAST_ROWS_TO_HOLD_TERMS) {
            mergeSort();
        } else {
            order.holdingTerms(this::mergeSort);
        }
    }

    /** It reads a file in order. */
    private void mergeSort() {
        int size = places.size();
        IntColumn other = new IntColumn(guard);
        other.growTo(size);
        for (long run = 1; run < size; run *= 2) {
            for (long from = 0; from < size; from += 2 * run) {
                merge((int) from, (int) Math.min(size, from + run), (int) Math.min(size, from + 2 * run), other);
            }
            IntColumn merged = other;
            other = places;
            places = merged;
        }
        other.clear();
    }

    private void merge(int from, int middle, int to, IntColumn into) {
        int left = from;
        int right = middle;
        for (int at = from; at < to; at++) {
            boolean takesLeft = right == to || (left < middle && compare(places.get(left), places.get(right)) <= 0);
            into.set(at, places.get(takesLeft ? left++ : right++));
        }
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.execution.parallel.Collector;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.SortKeys;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.TermSorter;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;

/**
 * Collects rows, and sorts them. Rows that the keys do not tell apart are ordered by their other values, so that the pages
 * of a result fit together. Under a limit it keeps few more rows than that.
 */
final class SortedRows implements Collector<SortedRows>, TermSorter.Rows {
    /** A kept row is its count, which takes two integers, and then its cells: its keys and its columns. */
    private static final int HEADER = 2;

    private final int[] row;
    private final Guard guard;
    private final Terms terms;
    private final TermReader reader;
    private final TermOrder order;
    private final Formula[] keys;
    private final int[] columns;
    private final boolean[] descending;
    private final long offset;
    private final long limit;
    private final int width;

    /** Without keys any fixed order will do, and that of a store's own numbers needs no text. */
    private final boolean isById;

    private IntColumn rows;

    /** Where each row begins, in the order of the last sort. */
    private IntColumn places;

    /** Where the last row within the limit begins, if some have been dropped; else -1. */
    private int last = -1;

    private boolean countsOnce = true;

    /** All ids combined by OR, which shows whether one is the query's own. */
    private int idBits;

    private int[] selected = {};
    private int selectedCount;
    private int[] tags = {};
    private long[] numbers = {};

    SortedRows(Frame frame, Sorting.Plan plan) {
        Frame unordered = frame.in(frame.execution.unordered());
        this.row = frame.row;
        this.guard = frame.execution.guard;
        this.terms = frame.execution.terms;
        this.reader = new TermReader(terms);
        this.order = new TermOrder(frame.execution);
        this.keys = new Formula[plan.keys().size()];
        this.columns = plan.columns().toArray();
        this.descending = new boolean[keys.length + columns.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = plan.keys().get(i).formula(unordered);
            descending[i] = !plan.node().keys().get(i).ascending();
        }
        this.offset = plan.offset();
        this.limit = plan.limit();
        this.width = HEADER + descending.length;
        this.isById = keys.length == 0 && terms.isOnDisk();
        this.rows = new IntColumn(guard);
        this.places = new IntColumn(guard);
    }

    @Override
    public int size() {
        return places.size();
    }

    /** How many equal solutions the row at a place of the order stands for. */
    long countAt(int place) {
        return rows.getLong(places.get(place));
    }

    /** One of its columns. */
    int idAt(int place, int column) {
        return id(places.get(place), keys.length + column);
    }

    /** Writes the counts and the columns of the rows from a place on, as many as the batch's size says. */
    void read(int from, Batch into) {
        into.counts = countsOnce ? Batch.ONES : new long[into.size];
        for (int index = 0; index < into.size; index++) {
            int at = places.get(from + index);
            for (int column = 0; column < columns.length; column++) {
                into.columns[column][index] = id(at, keys.length + column);
            }
            if (!countsOnce) {
                into.counts[index] = rows.getLong(at);
            }
        }
    }

    @Override
    public void clear() {
        last = -1;
        countsOnce = true;
        idBits = 0;
        rows.clear();
        places.clear();
    }

    @Override
    public void add(Batch batch) {
        guard.spend(batch.size);
        int[][] cells = new int[descending.length][];
        for (int i = keys.length; i < cells.length; i++) {
            cells[i] = batch.column(columns[i - keys.length], row);
        }
        boolean isCut = last >= 0 && cells.length > 0 && !isById;
        int size = isCut ? selectUpToLast(batch, cells) : batch.size;
        for (int i = isCut ? 1 : 0; i < keys.length && size > 0; i++) {
            cells[i] = keys[i].ids(batch, new int[batch.size]);
        }
        for (int k = 0; k < size; k++) {
            int index = isCut ? selected[k] : k;
            int at = reserve(batch.counts[index]);
            for (int i = 0; i < cells.length; i++) {
                set(at, i, cells[i][index]);
            }
            keepIfWithinLimit(at);
        }
    }

    @Override
    public void merge(SortedRows other) {
        for (int place = 0; place < other.size(); place++) {
            guard.tick();
            int at = reserve(other.countAt(place));
            for (int i = 0; i < descending.length; i++) {
                set(at, i, other.id(other.places.get(place), i));
            }
            keepIfWithinLimit(at);
        }
    }

    /** Puts the rows in order, as far as a slice will show them. */
    void sort() {
        sort(new TermSorter.Window(countsOnce ? offset : 0, limit));
    }

    @Override
    public int columns() {
        return descending.length;
    }

    @Override
    public int id(int at, int column) {
        return rows.get(at + HEADER + column);
    }

    @Override
    public boolean isDescending(int column) {
        return descending[column];
    }

    @Override
    public long key(int id) {
        return isById ? Math.min(id, Terms.FIRST_LOCAL) : reader.sortKey(id);
    }

    @Override
    public int compare(int one, int other) {
        for (int i = 0; i < descending.length; i++) {
            int left = id(one, i);
            int right = id(other, i);
            int sign;
            if (isById && Math.min(left, right) < Terms.FIRST_LOCAL) {
                sign = Integer.compare(left, right);
            } else {
                sign = i < keys.length ? order.compare(left, right) : order.compareStrictly(left, right);
            }
            if (sign != 0) {
                return descending[i] == sign < 0 ? 1 : -1;
            }
        }
        return 0;
    }

    /**
     * Selects the rows that their first cell does not put past the limit, tells how many those are, and fills in that cell
     * for them. For most rows that is all the work, and a computed key of theirs never gets an id.
     */
    private int selectUpToLast(Batch batch, int[][] cells) {
        selected = Batch.room(selected, batch.size);
        selectedCount = 0;
        long flip = descending[0] ? -1 : 0;
        long bound = key(id(last, 0)) ^ flip;
        if (keys.length == 0 || keys[0].isVariable()) {
            cells[0] = keys.length == 0 ? cells[0] : keys[0].ids(batch, selected);
            selectIds(cells[0], batch.size, flip, bound);
            return selectedCount;
        }
        int[] ids = new int[batch.size];
        cells[0] = ids;
        keys[0].values(batch, (values, indexes, count) -> {
            for (int k = 0; k < count; k++) {
                int index = indexes[k];
                if ((values.sortKey(index) ^ flip) <= bound) {
                    ids[index] = values.id(index);
                    selected[selectedCount++] = index;
                }
            }
        });
        return selectedCount;
    }

    /** IRIs mostly have equal keys, and a scan gives the same one in many rows, so it is compared once for all those. */
    private void selectIds(int[] ids, int count, long flip, long bound) {
        tags = Batch.room(tags, count);
        numbers = Batch.room(numbers, count);
        reader.read(ids, Batch.INDEXES, count, tags, numbers);
        int lastId = id(last, 0);
        int compared = lastId;
        int sign = 0;
        for (int i = 0; i < count; i++) {
            long key = SortKeys.of(tags[i], numbers[i]) ^ flip;
            if (key == bound && ids[i] != compared) {
                compared = ids[i];
                sign = descending[0] ? reader.compare(lastId, compared) : reader.compare(compared, lastId);
            }
            if (key < bound || (key == bound && sign <= 0)) {
                selected[selectedCount++] = i;
            }
        }
    }

    /** Makes room for a row after the kept ones, and tells where it begins. */
    private int reserve(long count) {
        int at = places.size() * width;
        rows.growTo((long) at + width);
        rows.setLong(at, count);
        countsOnce &= count == 1;
        return at;
    }

    private void set(int at, int column, int id) {
        rows.set(at + HEADER + column, id);
        idBits |= Math.max(0, id);
    }

    private void keepIfWithinLimit(int at) {
        if (last < 0 || compare(at, last) < 0) {
            places.add(at);
            if (places.size() / 2 >= Math.max(limit, Batching.LEAST_ROWS_TO_PRUNE)) {
                prune();
            }
        }
    }

    private void prune() {
        sort(new TermSorter.Window(limit - 1, limit));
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

    private void sort(TermSorter.Window window) {
        long bytes = (long) size() * TermSorter.BYTES_PER_ROW;
        if (size() < 2) {
            return;
        } else if (!guard.chargeIfAmple(bytes)) {
            order.holdingTerms(this::mergeSort);
            return;
        }
        int[] sorted = new int[size()];
        Arrays.setAll(sorted, places::get);
        TermSorter.sort(sorted, window, this, reader, idBits < Terms.FIRST_LOCAL && !terms.isOnDisk(), guard);
        for (int place = 0; place < sorted.length; place++) {
            places.set(place, sorted[place]);
        }
        guard.release(bytes);
    }

    /** For more rows than the query's memory has keys for. It reads a file in order. */
    private void mergeSort() {
        int size = places.size();
        IntColumn other = new IntColumn(guard);
        other.growTo(size);
        for (long run = 1; run < size; run *= 2) {
            for (long from = 0; from < size; from += 2 * run) {
                mergeRuns((int) from, (int) Math.min(size, from + run), (int) Math.min(size, from + 2 * run), other);
            }
            IntColumn merged = other;
            other = places;
            places = merged;
        }
        other.clear();
    }

    private void mergeRuns(int from, int middle, int to, IntColumn into) {
        int left = from;
        int right = middle;
        for (int at = from; at < to; at++) {
            guard.tick();
            boolean takesLeft = right == to || (left < middle && compare(places.get(left), places.get(right)) <= 0);
            into.set(at, places.get(takesLeft ? left++ : right++));
        }
    }
}

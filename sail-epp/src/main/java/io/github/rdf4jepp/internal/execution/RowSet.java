package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.spill.TupleTable;
import io.github.rdf4jepp.internal.tuning.Batching;

/** The distinct values that some slots have had. Many values of a single slot are kept as bits. */
public final class RowSet {
    private final int[] slots;
    private final TupleTable tuples;
    private final IntColumn sharedBits;
    private final IntColumn otherBits;
    private boolean usesBits;

    /** An empty set. */
    public RowSet(int[] slots, Guard guard) {
        this.slots = slots;
        this.tuples = new TupleTable(slots.length, guard);
        this.sharedBits = new IntColumn(guard);
        this.otherBits = new IntColumn(guard);
    }

    /** Adds the row's values, and tells whether they were new. */
    public boolean add(int[] row) {
        if (usesBits) {
            return set(row[slots[0]]);
        }
        boolean isNew = tuples.addNew(row, slots);
        turnToBitsIfLarge();
        return isNew;
    }

    /** Adds the first so many rows of some columns, one for each slot. It writes down the indexes of the new ones, and tells how many those are. */
    public int addAll(int[][] columns, int size, int[] fresh) {
        int count = 0;
        if (usesBits) {
            for (int i = 0; i < size; i++) {
                fresh[count] = i;
                count += set(columns[0][i]) ? 1 : 0;
            }
            return count;
        }
        int known = tuples.size();
        tuples.addAll(columns, size, fresh);
        for (int i = 0; i < size; i++) {
            boolean isNew = fresh[i] == known + count;
            fresh[count] = i;
            count += isNew ? 1 : 0;
        }
        turnToBitsIfLarge();
        return count;
    }

    /** Whether the set has the values that some row has at the places. */
    public boolean contains(int[] row, int[] places) {
        if (!usesBits) {
            return tuples.find(row, places) >= 0;
        }
        int id = row[places[0]];
        IntColumn bits = bitsFor(id);
        int index = indexOf(id);
        return index >>> 5 < bits.size() && (bits.get(index >>> 5) & 1 << index) != 0;
    }

    /** Empties the set, and gives its memory back. */
    public void clear() {
        tuples.clear();
        if (usesBits) {
            sharedBits.clear();
            otherBits.clear();
            usesBits = false;
        }
    }

    private void turnToBitsIfLarge() {
        if (tuples.size() >= Batching.LEAST_ROWS_FOR_BITS && slots.length == 1) {
            usesBits = true;
            for (int number = 0; number < tuples.size(); number++) {
                set(tuples.get(number, 0));
            }
            tuples.clear();
        }
    }

    private boolean set(int id) {
        IntColumn bits = bitsFor(id);
        int index = indexOf(id);
        bits.growTo((index >>> 5) + 1L);
        int word = bits.get(index >>> 5);
        bits.set(index >>> 5, word | 1 << index);
        return (word & 1 << index) == 0;
    }

    private IntColumn bitsFor(int id) {
        return id < Terms.FIRST_LOCAL ? sharedBits : otherBits;
    }

    /** One is added, so that an unbound slot has a bit too. */
    private static int indexOf(int id) {
        return id < Terms.FIRST_LOCAL ? id + 1 : id - Terms.FIRST_LOCAL;
    }
}

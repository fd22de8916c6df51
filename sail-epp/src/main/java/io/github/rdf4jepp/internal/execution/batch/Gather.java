package io.github.rdf4jepp.internal.execution.batch;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import java.util.Arrays;

/** Makes whole rows of an operator's result, by fetching the columns that it lacks from the rows that it extends. */
public final class Gather {
    private static final int[] NONE = {};

    private final Batch output;
    private final int[] row;

    /** The arrays that this may write. The output has others wherever it can do without a copy. */
    private final int[][] own;

    private long[] ownCounts = {};
    private int[] ownSources = NONE;
    private int[] runs = NONE;

    /** Its rows have these slots. One that no batch has is as in the frame's row. */
    public Gather(int[] slots, int[] row) {
        this.output = new Batch(slots);
        this.row = row;
        this.own = new int[slots.length][];
        Arrays.fill(own, NONE);
    }

    /** The matches with all slots. Their counts and sources stay as they are. */
    public Batch complete(Batch input, Batch matches) {
        fetch(input, matches);
        output.counts = matches.counts;
        output.sources = matches.sources;
        return output;
    }

    /** The same, where the counts are multiplied by the input's, and the sources are those of the input. */
    public Batch join(Batch input, Batch matches) {
        int size = matches.size;
        int[] from = matches.sources;
        boolean isOneToOne = fetch(input, matches);
        if (isOneToOne) {
            output.sources = input.sources;
        } else {
            ownSources = pick(input.sources, from, size, ownSources);
            output.sources = ownSources;
        }
        if (input.countsOnce() || (isOneToOne && matches.countsOnce())) {
            output.counts = input.countsOnce() ? matches.counts : input.counts;
            return output;
        }
        ownCounts = Batch.room(ownCounts, size);
        for (int i = 0; i < size; i++) {
            ownCounts[i] = Counts.multiply(input.counts[from[i]], matches.counts[i]);
        }
        output.counts = ownCounts;
        return output;
    }

    /** The last result, where equal rows that follow each other are one. */
    public Batch mergeRuns() {
        int size = output.size;
        runs = Batch.room(runs, size);
        int[] starts = runs;
        Arrays.fill(starts, 0, size, 0);
        markChanges(output.sources, size);
        for (int[] column : output.columns) {
            markChanges(column, size);
        }
        long[] before = output.counts;
        ownCounts = Batch.room(ownCounts, size);
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (i == 0 || starts[i] != 0) {
                ownCounts[count] = before[i];
                starts[count++] = i;
            } else {
                ownCounts[count - 1] = Counts.add(ownCounts[count - 1], before[i]);
            }
        }
        for (int i = 0; count < size && i < own.length; i++) {
            own[i] = pick(output.columns[i], starts, count, own[i]);
            output.columns[i] = own[i];
        }
        if (count < size) {
            ownSources = pick(output.sources, starts, count, ownSources);
            output.sources = ownSources;
            output.counts = ownCounts;
            output.size = count;
        }
        return output;
    }

    private void markChanges(int[] column, int size) {
        for (int i = 1; i < size; i++) {
            runs[i] |= column[i] ^ column[i - 1];
        }
    }

    /** Tells whether each of the input's rows has exactly one match. */
    private boolean fetch(Batch input, Batch matches) {
        int size = matches.size;
        boolean isOneToOne =
                size == input.size && (size == 1 || Arrays.equals(matches.sources, 0, size, Batch.INDEXES, 0, size));
        int[] slots = output.slots;
        for (int i = 0; i < slots.length; i++) {
            int index = matches.indexOf(slots[i]);
            if (index >= 0) {
                output.columns[i] = matches.columns[index];
                continue;
            }
            // Along a join, most slots keep their places.
            index = i < input.slots.length && input.slots[i] == slots[i] ? i : input.indexOf(slots[i]);
            if (index < 0) {
                own[i] = Batch.room(own[i], size);
                Arrays.fill(own[i], 0, size, row[slots[i]]);
            } else if (!isOneToOne) {
                own[i] = pick(input.columns[index], matches.sources, size, own[i]);
            }
            output.columns[i] = index >= 0 && isOneToOne ? input.columns[index] : own[i];
        }
        output.size = size;
        return isOneToOne;
    }

    private static int[] pick(int[] column, int[] indexes, int count, int[] spare) {
        int[] picked = Batch.room(spare, count);
        for (int i = 0; i < count; i++) {
            picked[i] = column[indexes[i]];
        }
        return picked;
    }
}

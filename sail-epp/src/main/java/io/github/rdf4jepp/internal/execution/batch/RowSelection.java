package io.github.rdf4jepp.internal.execution.batch;

import org.jspecify.annotations.Nullable;

/** The result of an operator that binds nothing: which of its input's rows pass, and how often. */
public final class RowSelection extends Batch {
    private long[] weights = {};

    /** No rows yet. */
    public RowSelection() {
        super(ONE_ROW.slots);
        sources = ONE_ROW.slots;
    }

    /** The array for the indexes of the rows that pass, of at most so many. */
    public int[] indexes(int rows) {
        sources = room(sources, rows);
        return sources;
    }

    /** The first so many of the {@link #indexes}, once each; null for none. */
    public @Nullable Batch first(int count) {
        size = count;
        counts = ONES;
        return count == 0 ? null : this;
    }

    /** Those of so many rows whose flag is as wanted; null for none. */
    public @Nullable Batch where(boolean[] flags, boolean wanted, int rows) {
        int[] kept = indexes(rows);
        int count = 0;
        for (int i = 0; i < rows; i++) {
            kept[count] = i;
            count += flags[i] == wanted ? 1 : 0;
        }
        return first(count);
    }

    /** The array for the weight of each of so many rows. */
    public long[] weights(int rows) {
        weights = room(weights, rows);
        return weights;
    }

    /** Each of so many rows as often as its {@link #weights weight} says; null for none. */
    public @Nullable Batch weighted(int rows) {
        int[] kept = indexes(rows);
        long[] all = weights;
        int count = 0;
        long bits = 0;
        for (int i = 0; i < rows; i++) {
            // Whether a row passes is hard to predict, so this does not branch on it.
            long weight = all[i];
            kept[count] = i;
            all[count] = weight;
            count += (int) (-weight >>> (Long.SIZE - 1));
            bits |= weight;
        }
        Batch result = first(count);
        counts = bits > 1 ? all : ONES;
        return result;
    }
}

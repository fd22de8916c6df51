package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** Joins matches with the rows that they extend, for slots that were bound without a look at those rows. */
public final class Agreement {
    private final SlotSet checked;
    private final int[] row;

    /** A check of these slots. */
    public Agreement(SlotSet checked, int[] row) {
        this.checked = checked;
        this.row = row;
    }

    /** The matches that agree with their sources, with the source's value wherever they have none; null for none. */
    public @Nullable Batch of(Batch input, Batch matches) {
        Batch result = matches;
        for (int column = 0; column < matches.slots.length && result.size > 0; column++) {
            int slot = matches.slots[column];
            if (checked.has(slot) && !input.leavesUnbound(slot, row)) {
                result = keepAgreeing(result.copy(0, result.size), column, input.column(slot, row));
            }
        }
        return result.size == 0 ? null : result;
    }

    private static Batch keepAgreeing(Batch own, int column, int[] known) {
        int[] ids = own.columns[column];
        int kept = 0;
        for (int i = 0; i < own.size; i++) {
            int outside = known[own.sources[i]];
            ids[i] = ids[i] == Graph.ANY ? outside : ids[i];
            if (outside == Graph.ANY || outside == ids[i]) {
                for (int[] each : own.columns) {
                    each[kept] = each[i];
                }
                if (!own.countsOnce()) {
                    own.counts[kept] = own.counts[i];
                }
                own.sources[kept++] = own.sources[i];
            }
        }
        own.size = kept;
        return own;
    }
}

package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Slots;

/** Binds one slot to each end of a cursor. It takes the ends that are known already in bulk. */
abstract class EndScan extends Cursor {
    private static final int MOST_DRAINED = 64;

    /** The slot that the ends are for. */
    int target = Slots.NONE;

    /** Each has a count of one. The last so many as are ready have not been given yet. */
    private final int[] coming = new int[MOST_DRAINED];

    private int drained;
    private int ready;

    EndScan(Frame frame) {
        super(frame);
    }

    @Override
    public final boolean fill(BatchBuilder matches) {
        while (!matches.isFull()) {
            if (ready > 0) {
                int run = Math.min(ready, matches.room());
                matches.addEach(row, target, coming, drained - ready, run);
                ready -= run;
            } else if (next()) {
                matches.add(row, count);
            } else {
                return false;
            }
        }
        return true;
    }

    /** Moves to the next end, if there is one. */
    final boolean advance(Ends ends, boolean countsWalks) {
        if (ready > 0) {
            row[target] = coming[drained - ready--];
            return true;
        }
        guard.spend(drained + 1);
        drained = 0;
        if (!ends.next()) {
            return false;
        }
        row[target] = ends.end;
        count = countsWalks ? ends.count : 1;
        drained = count == 1 ? ends.drain(coming) : 0;
        ready = drained;
        return true;
    }

    final void finish(Ends ends) {
        drained = 0;
        ready = 0;
        row[target] = Graph.ANY;
        ends.close();
    }
}

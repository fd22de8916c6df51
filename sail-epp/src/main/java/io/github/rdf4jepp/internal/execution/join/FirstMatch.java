package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Batching;

/**
 * Finds which rows a pattern matches. It joins whole batches while that takes little work for each row. After that it
 * takes one row at a time, since only then can it stop at the first match.
 */
public final class FirstMatch {
    private final Operator pattern;
    private final Guard guard;
    private boolean takesBatches = true;

    /** A test by this operator. */
    public FirstMatch(Operator pattern, Guard guard) {
        this.pattern = pattern;
        this.guard = guard;
    }

    /** Sets the flag of each row that has a match. The others stay as they are. */
    public void find(Batch rows, boolean[] found) {
        if (rows.size == 1) {
            found[0] = found[0] || matches(rows);
        } else if (!takesBatches || !findAtOnce(rows, found)) {
            takesBatches = false;
            for (int i = 0; i < rows.size; i++) {
                found[i] = found[i] || matches(rows.copy(i, i + 1));
            }
        }
    }

    private boolean matches(Batch row) {
        pattern.open(row);
        boolean matches = pattern.next() != null;
        pattern.close();
        return matches;
    }

    /** Tells whether it came to the end. */
    private boolean findAtOnce(Batch rows, boolean[] found) {
        long workLimit = guard.work() + (long) Batching.WORK_OF_OPENING_A_PATTERN * rows.size;
        pattern.open(rows);
        for (Batch matches = pattern.next(); matches != null; matches = pattern.next()) {
            for (int i = 0; i < matches.size; i++) {
                found[matches.sources[i]] = true;
            }
            if (guard.work() > workLimit) {
                pattern.close();
                return false;
            }
        }
        return true;
    }
}

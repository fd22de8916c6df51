package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.tuning.Threading;
import org.jspecify.annotations.Nullable;

/** Cuts the rows of a pipeline's first step into pieces that each lead to about the same work. One thread at a time may ask. */
final class Morsels {
    private final Pipeline pipeline;
    private final Guard guard;
    private @Nullable Batch current;
    private int next;
    /** One at first, since the first rows of a hierarchy are often its roots, whose searches are the longest. */
    private int rowsPerMorsel = 1;

    private int count;
    private boolean isDone;
    private long firstWork;
    private long laterWork;

    /** The pipeline must be open, and answer to the guard. */
    Morsels(Pipeline pipeline, Guard guard) {
        this.pipeline = pipeline;
        this.guard = guard;
    }

    /** The next rows, or null. Unless they must last, they do so only until the next call. */
    @Nullable
    Batch next(boolean mustLast) {
        if (!isDone && (current == null || next == current.size)) {
            long before = guard.work();
            current = pipeline.drive();
            firstWork += guard.work() - before;
            next = 0;
        }
        Batch rows = current;
        isDone = rows == null;
        if (rows == null) {
            return null;
        }
        int from = next;
        next = Math.min(rows.size, from + rowsPerMorsel);
        count++;
        return mustLast || next - from < rows.size ? rows.copy(from, next) : rows;
    }

    /** Notes the work that a morsel of so many rows led to. */
    void note(int rows, long work) {
        laterWork += work;
        long fitting = (long) guard.workers().least(Threading.WORK_PER_MORSEL) * rows / Math.max(1, work);
        rowsPerMorsel = (int) Math.max(
                1, Math.min(fitting, Math.min(Batching.MOST_ROWS, Threading.MORSEL_GROWTH * rowsPerMorsel)));
    }

    /** How many morsels were given. */
    int count() {
        return count;
    }

    boolean isDone() {
        return isDone;
    }

    /** Only the work after the first step can be shared. */
    boolean isMostWorkLater() {
        return laterWork >= firstWork;
    }
}

package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;
import java.util.Map;
import java.util.function.LongConsumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** A query's rows as terms. The terms of many coming rows are fetched together, which is far quicker than one by one. */
final class TermRows extends Pull<BindingSet> {
    /** Long values, as from {@code GROUP_CONCAT}, may lie in a temporary file because the heap cannot hold many. */
    private static final int MOST_CHARACTERS_PER_FETCH = 1 << 20;

    private final Execution execution;
    private final int[] row;
    private final Operator operator;

    /** Hears of the work that the query has done. */
    private final LongConsumer onEnd;

    private final ResultRow.Columns columns;
    private final int[] slots;

    private boolean isOpen;
    private long[] counts = {};
    private int[][] ids = {};
    private int size;
    private int next;

    /** For each column, the terms of the rows from {@link #fetchedFrom} on. */
    private final @Nullable Value[][] values;

    private int fetchedFrom;
    private int fetchedTo;

    private @Nullable ResultRow current;
    private long repeats;

    TermRows(Frame frame, Operator operator, Map<String, Integer> columns, LongConsumer onEnd) {
        this.onEnd = onEnd;
        this.execution = frame.execution;
        this.row = frame.row;
        this.columns = new ResultRow.Columns(columns.keySet());
        this.slots = Slots.of(columns);
        this.values = new Value[slots.length][0];
        this.operator = operator;
    }

    @Override
    protected @Nullable BindingSet pull() {
        if (repeats > 0) {
            execution.guard.tick();
            repeats--;
            return current;
        } else if (next == fetchedTo && !fetch()) {
            return null;
        }
        ResultRow result = new ResultRow(columns, values, next - fetchedFrom);
        long count = counts[next++];
        if (count > 1) {
            repeats = execution.listable(count) - 1;
            current = result;
        }
        return result;
    }

    @Override
    protected void release() {
        onEnd.accept(execution.guard.work());
    }

    /** Whether the next row is at hand, so that to give it touches nothing but this object. */
    boolean hasFetchedRow() {
        return repeats > 0 || next < fetchedTo;
    }

    private boolean fetch() {
        if (next == size && !nextBatch()) {
            return false;
        }
        fetchedFrom = next;
        long fitting = MOST_CHARACTERS_PER_FETCH / (1 + (long) execution.terms.longestComputed() * slots.length);
        fetchedTo = Math.min(size, next + (int) Math.max(1, Math.min(Batching.ROWS_PER_FETCH, fitting)));
        for (int column = 0; column < slots.length; column++) {
            if (values[column].length < fetchedTo - fetchedFrom) {
                values[column] = new Value[Math.min(Batching.ROWS_PER_FETCH, 2 * size)];
            }
            Arrays.fill(values[column], fetchedTo - fetchedFrom, values[column].length, null);
            execution.terms.fetch(ids[column], fetchedFrom, fetchedTo, values[column]);
        }
        return true;
    }

    private boolean nextBatch() {
        if (!isOpen) {
            isOpen = true;
            operator.open(Batch.ONE_ROW);
        }
        Batch batch = operator.next();
        execution.scope.rethrowFailure();
        if (batch == null) {
            return false;
        }
        counts = batch.counts;
        ids = batch.columns(slots, row);
        size = batch.size;
        next = 0;
        return true;
    }
}

package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Repeat;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.store.Pull;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * A query's rows as terms. Their reader will want the text of each, and that lies several pointers deep in memory that the
 * operators never touched. Fetching it for many coming rows in one tight loop lets the processor wait for all at once.
 */
final class TermRows extends Pull<BindingSet> {
    /** A reader of only a few rows must not wait for more. */
    private static final int ROWS_BEFORE_READING_AHEAD = 64;

    private static final int READ_AHEAD = 128;

    /** Rows that are ready are given once the search for further ones has taken this much work. */
    private static final int MOST_WORK_AHEAD = 4096;

    private final Execution execution;
    private final int[] row;
    private final Operator operator;
    private final ResultRow.Columns columns;
    private final int[] slots;
    private int[] ids;
    private @Nullable Value[] values;
    private @Nullable String[] texts = {};
    private long[] counts = new long[1];
    private int ready;
    private int next;
    private long given;
    private boolean isOver;
    private @Nullable ResultRow current;
    private long repeats;

    @SuppressWarnings("unused") // written so that the compiler cannot drop the reads
    private int touched;

    TermRows(Frame frame, Operator operator, Map<String, Integer> columns) {
        this.execution = frame.execution;
        this.row = frame.row;
        this.operator = operator;
        this.columns = new ResultRow.Columns(columns.keySet());
        this.slots = new int[columns.size()];
        int column = 0;
        for (int slot : columns.values()) {
            slots[column++] = slot;
        }
        this.ids = new int[slots.length];
        this.values = new Value[slots.length];
    }

    @Override
    protected @Nullable BindingSet pull() {
        if (repeats > 0) {
            execution.guard.tick();
            repeats--;
            return current;
        } else if (next == ready && !fill()) {
            return null;
        }
        ResultRow result = new ResultRow(columns, values, next * slots.length);
        long count = counts[next++];
        if (count > 1) {
            repeats = Repeat.listable(count) - 1;
            current = result;
        }
        return result;
    }

    @Override
    protected void release() {
        execution.guard.closeResources();
    }

    private boolean fill() {
        if (given == 0) {
            operator.open();
        } else if (given == ROWS_BEFORE_READING_AHEAD && execution.scope.mayExplore() && !execution.reading.usesWeb()) {
            counts = new long[READ_AHEAD];
            ids = new int[READ_AHEAD * slots.length];
            values = new Value[ids.length];
            texts = new String[ids.length];
        }
        long workLimit = execution.guard.work() + MOST_WORK_AHEAD;
        next = 0;
        ready = 0;
        int cell = 0;
        while (!isOver && ready < counts.length && (ready == 0 || execution.guard.work() < workLimit)) {
            isOver = !operator.next();
            if (!isOver) {
                counts[ready++] = operator.count;
                for (int slot : slots) {
                    ids[cell++] = row[slot];
                }
            }
        }
        execution.scope.rethrowFailure();
        given += ready;
        fetch(cell);
        return ready > 0;
    }

    /** Each loop goes one pointer further. A term that the row before has too is at hand already. */
    private void fetch(int cells) {
        Terms terms = execution.terms;
        int width = slots.length;
        terms.prefetch(ids, cells);
        for (int cell = 0; cell < cells; cell++) {
            values[cell] = cell >= width && ids[cell] == ids[cell - width]
                    ? values[cell - width]
                    : terms.valueOrNull(ids[cell]);
        }
        int fetched = 0;
        for (int cell = width; cell < cells; cell++) {
            Value term = values[cell];
            if (term != null && ids[cell] != ids[cell - width]) {
                texts[fetched++] = term.stringValue();
            }
        }
        int sum = 0;
        for (int i = 0; i < fetched; i++) {
            sum += Objects.requireNonNull(texts[i]).length();
        }
        touched = sum;
    }
}

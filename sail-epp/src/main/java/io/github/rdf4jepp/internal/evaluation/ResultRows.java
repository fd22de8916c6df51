package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.store.Pull;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * A path's rows as a query's final rows. Their reader will want the text of each term, and that lies several pointers
 * deep in memory that the search never touched. Fetching it for many coming rows in one tight loop lets the processor
 * wait for all of them at once.
 */
final class ResultRows extends Pull<BindingSet> {
    private static final int READ_AHEAD = 128;

    private final PathRows rows;
    private final ResultRow.Columns columns;
    private final int[] slots;
    private final int[] coming = new int[READ_AHEAD];
    private final ResultRow[] ready = new ResultRow[READ_AHEAD];
    private int readyCount;
    private int next;

    @SuppressWarnings("unused") // written so that the compiler cannot drop the reads
    private int touched;

    ResultRows(PathRows rows, ResultRow.Columns columns, int[] slots) {
        this.rows = rows;
        this.columns = columns;
        this.slots = slots;
    }

    @Override
    protected @Nullable BindingSet pull() {
        return next < readyCount ? ready[next++] : search();
    }

    @Override
    protected void release() {
        rows.close();
    }

    private @Nullable BindingSet search() {
        if (!rows.next()) {
            return null;
        }
        ResultRow row = new ResultRow(columns, rows.row, slots);
        touch(rows.pairs().peekOrigins(coming));
        next = 0;
        readyCount = rows.drain(coming);
        if (readyCount > 0) {
            makeReady(row);
        }
        return row;
    }

    private void makeReady(ResultRow like) {
        int column = slots.length - 1;
        while (column >= 0 && slots[column] != rows.varyingSlot()) {
            column--;
        }
        touch(readyCount);
        Terms terms = rows.terms();
        for (int i = 0; i < readyCount; i++) {
            ready[i] = like.with(column, terms.value(coming[i]));
        }
    }

    private void touch(int known) {
        Terms terms = rows.terms();
        int sum = 0;
        for (int i = 0; i < known; i++) {
            sum += terms.value(coming[i]).stringValue().length();
        }
        touched = sum;
    }
}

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
    private static final int SMALL_RESULT = 256;

    private final PathRows rows;
    private final ResultRow.Columns columns;
    private final int[] slots;
    private int @Nullable [] coming;
    private int fetched = SMALL_RESULT;

    @SuppressWarnings("unused") // written so that the compiler cannot drop the reads
    private int touched;

    ResultRows(PathRows rows, ResultRow.Columns columns, int[] slots) {
        this.rows = rows;
        this.columns = columns;
        this.slots = slots;
    }

    @Override
    protected @Nullable BindingSet pull() {
        if (!rows.next()) {
            return null;
        }
        if (--fetched <= 0) {
            fetchComing();
        }
        return new ResultRow(columns, rows.row, slots);
    }

    @Override
    protected void release() {
        rows.close();
    }

    private void fetchComing() {
        if (coming == null) {
            coming = new int[READ_AHEAD];
        }
        int known = rows.pairs().peek(coming);
        Terms terms = rows.terms();
        int sum = 0;
        for (int i = 0; i < known; i++) {
            sum += terms.value(coming[i]).stringValue().length();
        }
        touched = sum;
        fetched = Math.max(known + 1, 8);
    }
}

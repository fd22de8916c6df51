package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.store.Pull;
import io.github.rdf4jepp.internal.web.document.Contexts;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows before they are asked for, and starts the look-ups that the next operator will need for them. The window
 * starts small, so that a query with a {@code LIMIT} fetches little that it does not use.
 */
final class ReadAhead extends Pull<BindingSet> {
    private static final int FIRST_WINDOW = 8;
    private static final int LARGEST_WINDOW = 256;

    private final CloseableIteration<BindingSet> rows;
    private final List<Var> subjects;
    private final Contexts contexts;
    private final Queue<BindingSet> ahead = new ArrayDeque<>();
    private int window = FIRST_WINDOW;

    private ReadAhead(CloseableIteration<BindingSet> rows, List<Var> subjects, Contexts contexts) {
        this.rows = rows;
        this.subjects = subjects;
        this.contexts = contexts;
    }

    static CloseableIteration<BindingSet> of(
            CloseableIteration<BindingSet> rows, List<Var> subjects, Evaluator evaluator) {
        return subjects.isEmpty() ? rows : new ReadAhead(rows, subjects, evaluator.contexts());
    }

    /** Starts the look-ups of those subjects that are constants or have a value in the row. */
    static void prefetch(List<Var> subjects, BindingSet row, Contexts contexts) {
        for (Var subject : subjects) {
            Value term = Variables.valueOf(subject, row);
            if (term != null) {
                contexts.prefetch(term);
            }
        }
    }

    @Override
    protected @Nullable BindingSet pull() {
        while (ahead.size() < window && rows.hasNext()) {
            BindingSet row = rows.next();
            ahead.add(row);
            prefetch(subjects, row, contexts);
        }
        window = Math.min(LARGEST_WINDOW, window + 1);
        return ahead.poll();
    }

    @Override
    protected void release() {
        rows.close();
    }
}

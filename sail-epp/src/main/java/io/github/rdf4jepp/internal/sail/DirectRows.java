package io.github.rdf4jepp.internal.sail;

import java.util.NoSuchElementException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * A query's rows, read past the iterations that the store has wrapped them in. Those only need to hear of the end, and
 * passing each row through them would take longer than finding it.
 */
final class DirectRows implements CloseableIteration<BindingSet> {
    private final CloseableIteration<BindingSet> rows;
    private final CloseableIteration<?> wrapped;

    DirectRows(CloseableIteration<BindingSet> rows, CloseableIteration<?> wrapped) {
        this.rows = rows;
        this.wrapped = wrapped;
    }

    @Override
    public boolean hasNext() {
        boolean hasNext = rows.hasNext();
        if (!hasNext) {
            close();
        }
        return hasNext;
    }

    @Override
    public BindingSet next() {
        try {
            return rows.next();
        } catch (NoSuchElementException e) {
            close();
            throw e;
        }
    }

    @Override
    public void remove() {
        rows.remove();
    }

    @Override
    public void close() {
        wrapped.close();
    }
}

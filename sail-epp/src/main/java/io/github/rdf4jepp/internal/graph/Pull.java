package io.github.rdf4jepp.internal.graph;

import java.util.NoSuchElementException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.jspecify.annotations.Nullable;

/**
 * An iteration made from one method. RDF4J's own base classes differ between its versions, and end quietly when the
 * thread is interrupted, which would pass for a complete answer.
 *
 * @param <T> the elements
 */
public abstract class Pull<T> implements CloseableIteration<T> {
    private @Nullable T ahead;
    private boolean closed;

    /** An iteration with no elements. */
    public static <T> Pull<T> none() {
        return new Pull<>() {
            @Override
            protected @Nullable T pull() {
                return null;
            }

            @Override
            protected void release() {}
        };
    }

    /** The next element, or null at the end. */
    protected abstract @Nullable T pull();

    /** Frees what the iteration holds. It runs at the end or on closing. */
    protected abstract void release();

    @Override
    public final boolean hasNext() {
        if (ahead == null && !closed) {
            ahead = pull();
            if (ahead == null) {
                close();
            }
        }
        return ahead != null;
    }

    @Override
    public final T next() {
        T element = hasNext() ? ahead : null;
        if (element == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return element;
    }

    @Override
    public final void remove() {
        throw new UnsupportedOperationException("a result cannot be changed");
    }

    @Override
    public final void close() {
        if (!closed) {
            closed = true;
            ahead = null;
            release();
        }
    }
}

package io.github.rdf4jepp.internal.sail;

import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * Lets a connection wait for results that another thread is closing. When a time limit strikes, the engine stops at
 * once, and its caller can reach {@code close} before the timer has told the store that the result is gone.
 */
final class ClosingResults {
    private final ReentrantLock closing = new ReentrantLock();

    /** The same result, whose closing {@link #await} waits for. */
    CloseableIteration<BindingSet> watch(CloseableIteration<? extends BindingSet> result) {
        return new CloseableIteration<>() {
            @Override
            public boolean hasNext() {
                return result.hasNext();
            }

            @Override
            public BindingSet next() {
                return result.next();
            }

            @Override
            public void remove() {
                result.remove();
            }

            @Override
            public void close() {
                closing.lock();
                try {
                    result.close();
                } finally {
                    closing.unlock();
                }
            }
        };
    }

    void await() {
        closing.lock();
        closing.unlock();
    }
}

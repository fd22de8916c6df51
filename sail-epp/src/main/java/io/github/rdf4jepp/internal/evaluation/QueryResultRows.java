package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.NoSuchElementException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * A whole query's rows. Nothing runs before the first is asked for, so that a time limit covers all the work. A time
 * limit closes this from another thread, and that stops the engine wherever it is.
 */
final class QueryResultRows implements CloseableIteration<BindingSet> {
    private static final long PATIENCE_NANOS = 250_000_000;
    private static final long PAUSE_NANOS = 100_000;

    /** Held while a thread searches for a row, or frees what the query holds. */
    private final ReentrantLock running = new ReentrantLock();

    private final Supplier<CloseableIteration<BindingSet>> evaluation;
    private final QueryScope scope;
    private final Guard guard;
    private volatile @Nullable CloseableIteration<BindingSet> rows;
    private @Nullable BindingSet ahead;

    QueryResultRows(Supplier<CloseableIteration<BindingSet>> evaluation, QueryScope scope) {
        this.evaluation = evaluation;
        this.scope = scope;
        this.guard = scope.guard();
    }

    @Override
    public boolean hasNext() {
        if (ahead != null) {
            return true;
        }
        // A lock for each row would take longer than to make it.
        boolean searches = !(rows instanceof TermRows own && own.hasFetchedRow());
        if (searches) {
            running.lock();
        }
        try {
            if (guard.isCancelled()) {
                return false;
            }
            CloseableIteration<BindingSet> current = rows();
            if (current.hasNext()) {
                ahead = current.next();
                return true;
            }
            // RDF4J's operators end quietly when they are closed or interrupted, and that must not pass for the end.
            guard.check();
            if (searches) {
                guard.closeResources();
            }
            return false;
        } catch (RuntimeException | StackOverflowError e) {
            throw failed(e);
        } finally {
            if (searches) {
                running.unlock();
                // Whoever closed this meanwhile has left the freeing to this thread.
                if (guard.isCancelled()) {
                    freeIfIdle();
                }
            }
        }
    }

    @Override
    public BindingSet next() {
        BindingSet row = hasNext() ? ahead : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return row;
    }

    @Override
    public void remove() {
        throw new UnsupportedOperationException("a result cannot be changed");
    }

    @Override
    public void close() {
        try (scope) {
            guard.cancel();
            if (!awaitIdle()) {
                guard.closeStreams();
                closeRows();
            }
        }
    }

    /**
     * NativeStore's iterations break if one thread closes them while another reads. The engine leaves at once when it is
     * cancelled, but RDF4J's own operators only stop when they are closed, so the wait is short.
     */
    private boolean awaitIdle() {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!freeIfIdle()) {
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return true;
    }

    /** A temporary file must not be cut while a thread still reads its mapping. */
    private boolean freeIfIdle() {
        if (!running.tryLock()) {
            return false;
        }
        try {
            closeRows();
            guard.closeResources();
        } finally {
            running.unlock();
        }
        return true;
    }

    private void closeRows() {
        CloseableIteration<BindingSet> current = rows;
        if (current != null) {
            current.close();
        }
    }

    private CloseableIteration<BindingSet> rows() {
        CloseableIteration<BindingSet> current = rows;
        if (current == null) {
            current = evaluation.get();
            rows = current;
        }
        return current;
    }

    static QueryEvaluationException tooDeep() {
        return new QueryEvaluationException("the query is nested too deeply to evaluate");
    }

    private RuntimeException failed(Throwable cause) {
        boolean wasStopped = guard.isCancelled() || Thread.currentThread().isInterrupted();
        RuntimeException failure;
        if (wasStopped && !(cause instanceof QueryInterruptedException)) {
            failure = guard.stopped();
            failure.addSuppressed(cause);
        } else {
            failure = cause instanceof RuntimeException runtime ? runtime : tooDeep();
        }
        try {
            close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }
}

package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.graph.Guard;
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
    private final Supplier<CloseableIteration<BindingSet>> evaluation;
    private final QueryScope scope;
    private final Guard guard;
    private volatile @Nullable CloseableIteration<BindingSet> rows;

    QueryResultRows(Supplier<CloseableIteration<BindingSet>> evaluation, QueryScope scope) {
        this.evaluation = evaluation;
        this.scope = scope;
        this.guard = scope.guard();
    }

    @Override
    public boolean hasNext() {
        if (guard.isCancelled()) {
            return false;
        }
        try {
            if (rows().hasNext()) {
                return true;
            }
            // RDF4J's operators end quietly when they are closed or interrupted, and that must not pass for the end.
            guard.check();
            return false;
        } catch (RuntimeException | StackOverflowError e) {
            throw failed(e);
        }
    }

    @Override
    public BindingSet next() {
        try {
            return rows().next();
        } catch (RuntimeException | StackOverflowError e) {
            throw failed(e);
        }
    }

    @Override
    public void remove() {
        throw new UnsupportedOperationException("a result cannot be changed");
    }

    @Override
    public void close() {
        try (scope) {
            guard.cancel();
            CloseableIteration<BindingSet> current = rows;
            if (current != null) {
                current.close();
            }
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

    private RuntimeException failed(Throwable cause) {
        boolean wasStopped = guard.isCancelled() || Thread.currentThread().isInterrupted();
        RuntimeException failure;
        if (wasStopped && !(cause instanceof QueryInterruptedException)) {
            failure = guard.stopped();
            failure.addSuppressed(cause);
        } else {
            failure = cause instanceof RuntimeException runtime
                    ? runtime
                    : new QueryEvaluationException("the query is nested too deeply to evaluate");
        }
        try {
            close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }
}

package io.github.rdf4jepp.internal.execution.parallel;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One worker's way to what belongs to the query itself, which only one thread may use at a time. */
final class QueryLock {
    private final Object monitor;
    private long calls;
    private boolean hasFailed;

    /** All workers of a query have the same monitor. */
    QueryLock(Object monitor) {
        this.monitor = monitor;
    }

    <T extends @Nullable Object> T call(Supplier<T> use) {
        calls++;
        boolean isDone = false;
        try {
            synchronized (monitor) {
                T result = use.get();
                isDone = true;
                return result;
            }
        } finally {
            hasFailed |= !isDone;
        }
    }

    long calls() {
        return calls;
    }

    /** Whether a call has thrown. What it was building may then be half done, so the query cannot go on. */
    boolean hasFailed() {
        return hasFailed;
    }
}

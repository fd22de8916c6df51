package io.github.rdf4jepp.internal.graph;

import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * Lets another thread watch and stop one query or update. RDF4J's API has no handle for either, so this reaches the SAIL
 * through the thread that evaluates.
 */
public final class Supervision {
    private static final ThreadLocal<@Nullable Supervision> CURRENT = new ThreadLocal<>();

    private final Set<Guard> guards = ConcurrentHashMap.newKeySet();
    private final Set<Supervision> parts = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String stopReason;

    /** The one that this thread works under, if any. */
    public static @Nullable Supervision current() {
        return CURRENT.get();
    }

    /** Does some of the supervised work, on this thread. */
    public <T extends @Nullable Object> T during(Callable<T> work) throws Exception {
        Supervision outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.call();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Makes the work fail at its next check, with the reason. It never ends as if it were complete. */
    public void stop(String reason) {
        stopReason = reason;
        guards.forEach(Guard::closeStreams);
        parts.forEach(part -> part.stop(reason));
    }

    /** Has work on another thread, which this work waits for, stop with it. */
    public void include(Supervision part) {
        parts.add(part);
        String reason = stopReason;
        if (reason != null) {
            part.stop(reason);
        }
    }

    /** Null until {@link #stop} is called. */
    public @Nullable String stopReason() {
        return stopReason;
    }

    /** Throws if the work was stopped. */
    public void check() {
        String reason = stopReason;
        if (reason != null) {
            throw new QueryInterruptedException(reason);
        }
    }

    /** What the work has taken of its {@code queryMemory}, as of a moment ago. */
    public long bytes() {
        return guards.stream().mapToLong(Guard::held).sum();
    }

    /** Gives back what the work still holds of the {@link SharedBudget}, as after a failure. */
    public void end() {
        guards.forEach(Guard::end);
    }

    void watch(Guard guard) {
        guards.add(guard);
    }

    void unwatch(Guard guard) {
        guards.remove(guard);
    }
}

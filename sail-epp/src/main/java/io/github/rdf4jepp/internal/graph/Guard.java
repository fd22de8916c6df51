package io.github.rdf4jepp.internal.graph;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/** What every loop of one query answers to: a way to stop it, and a memory budget. */
public final class Guard {
    private static final int TICKS_BETWEEN_CHECKS = 256;

    private final @Nullable Guard parent;
    private final Guard root;
    /** The root of the query's own thread. */
    private final Guard origin;

    private final WorkerPool workers;
    private final long limit;
    private final @Nullable Supervision supervision;
    private final Supplier<String> limitName;
    private volatile boolean cancelled;
    private long charged;
    private long work;

    /** What is to be closed, and for each whether it is a stream. Another thread may close those. */
    private @Nullable Map<AutoCloseable, Boolean> resources;

    /** A guard that allows {@code limit} bytes. Its error names the limit as given. */
    public Guard(long limit, Supplier<String> limitName) {
        this(limit, limitName, WorkerPool.SOLO);
    }

    /** The same for a query that may ask the pool for help. */
    public Guard(long limit, Supplier<String> limitName, WorkerPool workers) {
        this(limit, limitName, workers, null, Supervision.current());
        if (supervision != null) {
            supervision.watch(this);
        }
    }

    private Guard(
            long limit,
            Supplier<String> limitName,
            WorkerPool workers,
            @Nullable Guard origin,
            @Nullable Supervision supervision) {
        this.supervision = supervision;
        this.parent = null;
        this.root = this;
        this.origin = origin == null ? this : origin;
        this.workers = workers;
        this.limit = limit;
        this.limitName = limitName;
    }

    private Guard(Guard parent) {
        this.parent = parent;
        this.supervision = parent.supervision;
        this.root = parent.root;
        this.origin = parent.origin;
        this.workers = parent.workers;
        this.limit = parent.limit;
        this.limitName = parent.limitName;
    }

    /** A guard for work that queries share. It has no budget, and nobody can cancel it. */
    public static Guard unlimited() {
        return new Guard(Long.MAX_VALUE, String::new, WorkerPool.SOLO, null, null);
    }

    /** A guard on the same budget, for structures that are dropped together by {@link #releaseAll}. */
    public Guard child() {
        return new Guard(this);
    }

    /** A guard for a helper's thread. It has a budget of its own, and is cancelled with this one or alone. */
    public Guard fork(long budget) {
        return new Guard(budget, limitName, WorkerPool.SOLO, origin, supervision);
    }

    /** The threads that may help. */
    public WorkerPool workers() {
        return workers;
    }

    /** Makes the query's next check throw. Any thread may call it. */
    public void cancel() {
        root.cancelled = true;
    }

    /** Whether {@link #cancel} was called. */
    public boolean isCancelled() {
        return root.cancelled;
    }

    /** Whether the query was cancelled or stopped. Any thread may ask. */
    public boolean mustStop() {
        return root.cancelled || (supervision != null && supervision.stopReason() != null);
    }

    /** Counts one small piece of work, and now and then does a {@link #check}. */
    public void tick() {
        if ((++root.work & (TICKS_BETWEEN_CHECKS - 1)) == 0) {
            check();
        }
    }

    /** Counts so many ticks at once. */
    public void spend(int ticks) {
        long before = root.work;
        root.work = before + ticks;
        if ((before ^ root.work) >= TICKS_BETWEEN_CHECKS) {
            check();
        }
    }

    /** All the ticks of the query so far: a measure of its work that is the same in every run. */
    public long work() {
        return root.work;
    }

    /** Throws if the query was cancelled or stopped, or its thread interrupted. */
    public void check() {
        if (root.cancelled || origin.cancelled || Thread.currentThread().isInterrupted()) {
            throw stopped();
        } else if (supervision != null) {
            supervision.check();
        }
    }

    /** The error of a query that was cancelled or interrupted. */
    public QueryInterruptedException stopped() {
        return new QueryInterruptedException(
                Thread.currentThread().isInterrupted()
                        ? "the query was stopped: its thread was interrupted"
                        : "the query was stopped: it took too long, or its result was closed");
    }

    /** The budget, in bytes. */
    public long limit() {
        return limit;
    }

    /** What is left of the budget, in bytes. */
    public long available() {
        return limit - root.charged;
    }

    /** Takes bytes from the budget, before they are allocated. */
    public void charge(long bytes) {
        if (bytes > available()) {
            throw exceeded("");
        }
        release(-bytes);
    }

    /** Takes the bytes only if that leaves half the budget to what cannot do without, and tells whether it did. */
    public boolean chargeIfAmple(long bytes) {
        boolean isAmple = available() - bytes >= limit / 2;
        if (isAmple) {
            release(-bytes);
        }
        return isAmple;
    }

    /** The error of a query that is beyond its budget, with a clause that says more. */
    public QueryEvaluationException exceeded(String clause) {
        return new QueryEvaluationException("the query needs more memory than " + limitName.get() + " allows" + clause
                + "; narrow the query or raise the setting");
    }

    /** Notes something for {@link #closeResources} to close. */
    public <T extends AutoCloseable> T remember(T resource) {
        root.note(resource, false);
        return resource;
    }

    /** The same for something that the query may wait on, and that {@link #closeStreams} closes too. */
    public <T extends AutoCloseable> T rememberStream(T stream) {
        root.note(stream, true);
        return stream;
    }

    /** Takes that back, for something that its user closes. */
    public void forget(AutoCloseable resource) {
        synchronized (root) {
            if (root.resources != null) {
                root.resources.remove(resource);
            }
        }
    }

    /** Closes all that was remembered. No thread may be running the query. */
    public void closeResources() {
        root.close(false);
    }

    /** Ends the waits of a query that another thread is running. */
    public void closeStreams() {
        root.close(true);
    }

    private synchronized void note(AutoCloseable resource, boolean isStream) {
        if (resources == null) {
            resources = new IdentityHashMap<>();
        }
        resources.put(resource, isStream);
    }

    private void close(boolean onlyStreams) {
        List<AutoCloseable> open = new ArrayList<>();
        synchronized (this) {
            if (resources != null) {
                resources.forEach((resource, isStream) -> {
                    if (isStream || !onlyStreams) {
                        open.add(resource);
                    }
                });
                open.forEach(resources::remove);
            }
        }
        for (AutoCloseable resource : open) {
            try {
                resource.close();
            } catch (Exception e) {
                throw new QueryEvaluationException(e);
            }
        }
    }

    /** Gives bytes back. */
    public void release(long bytes) {
        for (Guard guard = this; guard != null; guard = guard.parent) {
            guard.charged -= bytes;
        }
    }

    /** Gives back all that this guard and its children took. */
    public void releaseAll() {
        release(charged);
    }
}

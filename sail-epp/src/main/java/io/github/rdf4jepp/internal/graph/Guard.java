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
    private final SharedBudget.@Nullable Account account;
    private volatile boolean cancelled;
    private long charged;

    /** Up to what charge the account has been drawn on. */
    private long covered;

    /** Whether it waits for the shared budget. Work that the query can do in another way fails at once. */
    private boolean waits;

    private long work;

    /** What is to be closed, and for each whether it is a stream. Another thread may close those. */
    private @Nullable Map<AutoCloseable, Boolean> resources;

    /** A guard that allows {@code limit} bytes. Its error names the limit as given. */
    public Guard(long limit, Supplier<String> limitName) {
        this(limit, limitName, WorkerPool.SOLO);
    }

    /** The same for a query that may ask the pool for help. */
    public Guard(long limit, Supplier<String> limitName, WorkerPool workers) {
        this(limit, limitName, workers, SharedBudget.ofServer());
    }

    /** The same within a budget that queries share, if there is one. */
    public Guard(long limit, Supplier<String> limitName, WorkerPool workers, @Nullable SharedBudget shared) {
        this(limit, limitName, workers, null, Supervision.current(), shared == null ? null : shared.new Account(limit));
        waits = true;
        if (supervision != null) {
            supervision.watch(this);
        }
    }

    private Guard(
            long limit,
            Supplier<String> limitName,
            WorkerPool workers,
            @Nullable Guard origin,
            @Nullable Supervision supervision,
            SharedBudget.@Nullable Account account) {
        this.supervision = supervision;
        this.account = account;
        this.covered = account == null ? Long.MAX_VALUE : SharedBudget.PIECE_BYTES;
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
        this.account = parent.account;
        this.root = parent.root;
        this.origin = parent.origin;
        this.workers = parent.workers;
        this.limit = parent.limit;
        this.limitName = parent.limitName;
    }

    /** A guard for work that queries share. It has no budget, and nobody can cancel it. */
    public static Guard unlimited() {
        return new Guard(Long.MAX_VALUE, String::new, WorkerPool.SOLO, null, null, null);
    }

    /** A guard on the same budget, for structures that are dropped together by {@link #releaseAll}. */
    public Guard child() {
        return new Guard(this);
    }

    /** A guard for a helper's thread. It has a budget of its own, and is cancelled with this one or alone. */
    public Guard fork(long budget) {
        return new Guard(budget, limitName, WorkerPool.SOLO, origin, supervision, account);
    }

    /** A fork with all that is left of the budget, for work that the query waits for and cannot do without. */
    public Guard forkWithRest() {
        Guard fork = fork(unspent());
        fork.waits = true;
        return fork;
    }

    /** The threads that may help. */
    public WorkerPool workers() {
        return workers;
    }

    /** Makes the query's next check throw. Any thread may call it. */
    public void cancel() {
        root.cancelled = true;
        end();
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
    public long unspent() {
        return limit - root.charged;
    }

    /** What the query holds. Any thread may ask, and gets a recent figure. Its forks count only in a server. */
    long held() {
        return Math.max(root.charged, account == null ? 0 : account.held);
    }

    /** How much of the rest can be had without waiting for other queries. */
    public long available() {
        return account == null ? unspent() : Math.min(unspent(), root.covered - root.charged + account.available());
    }

    /** Takes bytes from the budget, before they are allocated. In a server it may wait for other queries. */
    public void charge(long bytes) {
        if (bytes > unspent()) {
            throw exceeded("");
        } else if (account != null && bytes > root.covered - root.charged) {
            long piece = pieceFor(bytes);
            if (root.waits) {
                account.await(piece, this::check);
            } else if (!account.take(piece)) {
                throw new ServerBusyException();
            }
            root.covered += piece;
        }
        add(bytes);
    }

    /** Takes the bytes only if that leaves half the budget to what cannot do without, and tells whether it did. */
    public boolean chargeIfAmple(long bytes) {
        if (unspent() - bytes < limit / 2) {
            return false;
        } else if (account != null && bytes > root.covered - root.charged) {
            long piece = pieceFor(bytes);
            if (!account.takeIfAmple(piece)) {
                return false;
            }
            root.covered += piece;
        }
        add(bytes);
        return true;
    }

    private long pieceFor(long bytes) {
        return Math.max(SharedBudget.PIECE_BYTES, root.charged + bytes - root.covered);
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
        root.coverOnly(0);
        end();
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
        add(-bytes);
        if (account != null && root.covered - root.charged > 4 * SharedBudget.PIECE_BYTES) {
            root.coverOnly(root.charged);
        }
    }

    private void add(long bytes) {
        for (Guard guard = this; guard != null; guard = guard.parent) {
            guard.charged += bytes;
        }
    }

    private void coverOnly(long bytes) {
        long surplus = covered - Math.max(0, bytes) - SharedBudget.PIECE_BYTES;
        if (account != null && surplus > 0) {
            account.give(surplus);
            covered -= surplus;
        }
    }

    /** Leaves the shared budget and the supervision. The end of a fork is not that of its query. */
    @SuppressWarnings("ReferenceEquality")
    void end() {
        if (root != origin) {
            return;
        } else if (account != null) {
            account.close();
        }
        if (supervision != null) {
            supervision.unwatch(root);
        }
    }

    /** Gives back all that this guard and its children took. */
    public void releaseAll() {
        release(charged);
    }
}

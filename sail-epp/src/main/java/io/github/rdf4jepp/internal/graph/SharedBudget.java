package io.github.rdf4jepp.internal.graph;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The heap that all queries and caches of a server share. Caches use what queries leave. A query is given memory only if
 * one of them can still reach its own limit afterwards, so those that wait never wait for each other. The oldest goes first.
 */
public final class SharedBudget {
    /** Queries take memory in pieces, and the first is not counted, so that most never take the lock. */
    static final long PIECE_BYTES = 64 << 10;

    /** A query that holds under this share of the budget is never made to wait. */
    private static final int SMALL_SHARE = 512;

    private static final long MILLIS_BETWEEN_CHECKS = 50;

    /** There is one heap, and a Server makes its SAILs from configurations, with no place to hand this over. */
    private static volatile @Nullable SharedBudget ofServer;

    private final long total;
    private final Duration patience;
    private final Set<Account> holders = new HashSet<>();
    private final Map<Cache, Long> cachesByLastUse = new LinkedHashMap<>(16, 0.75f, true);
    private volatile long ofQueries;
    private volatile long ofCaches;
    private final Set<Account> waiting = new HashSet<>();

    /** What holds memory that can be made again. */
    public interface Cache {
        /** Drops what is beyond so many bytes, and tells {@link #note} what is left. */
        void shrinkTo(long bytes);
    }

    /** How the budget is used, in bytes, and how many queries wait for it. */
    public record Usage(long total, long ofQueries, long ofCaches, int waiting) {}

    /** A budget in bytes, for which a query waits so long in all before it is refused. */
    public SharedBudget(long total, Duration patience) {
        this.total = total;
        this.patience = patience;
    }

    /** The budget of the server that this runs in, or null in any other program. */
    public static @Nullable SharedBudget ofServer() {
        return ofServer;
    }

    /** Has the queries and caches that are made from now on share a budget, or with null none. */
    public static void setOfServer(@Nullable SharedBudget budget) {
        ofServer = budget;
    }

    /** The whole budget, in bytes. */
    public long total() {
        return total;
    }

    /** The present use. */
    public synchronized Usage usage() {
        return new Usage(total, ofQueries, ofCaches, waiting.size());
    }

    /** Notes what a cache holds, and that it has just been used. */
    public synchronized void note(Cache cache, long bytes) {
        Long before = bytes == 0 ? cachesByLastUse.remove(cache) : cachesByLastUse.put(cache, bytes);
        ofCaches = ofCaches + bytes - (before == null ? 0 : before);
    }

    /** Shrinks the caches that were used least recently until the budget holds. The caller must hold no cache's lock. */
    public void shrinkCaches() {
        if (ofQueries + ofCaches <= total) {
            return;
        }
        Map<Cache, Long> caches;
        synchronized (this) {
            caches = new LinkedHashMap<>(cachesByLastUse);
        }
        caches.forEach((cache, bytes) -> {
            long excess = ofQueries + ofCaches - total;
            if (excess > 0) {
                cache.shrinkTo(Math.max(0, bytes - excess));
            }
        });
    }

    /** What one query and its helpers hold. */
    final class Account {
        private final long limit;
        private final long began = System.nanoTime();
        private long nanosWaited;
        volatile long held;
        private volatile boolean isClosed;

        Account(long limit) {
            this.limit = limit;
        }

        /** How much it could take now without waiting. */
        long available() {
            synchronized (SharedBudget.this) {
                long free = total - ofQueries;
                Account largest = holders.stream()
                        .max(Comparator.comparingLong(holder -> holder.held))
                        .orElse(this);
                long offered;
                if (largest.held <= held) {
                    offered = free;
                } else if (waiting.stream().anyMatch(other -> other.began - began < 0)) {
                    offered = 0;
                } else {
                    offered = claim() <= free ? free : free - largest.claim();
                }
                return Math.max(0, Math.max(offered, total / SMALL_SHARE - held));
            }
        }

        /** Takes the bytes if they are there now. */
        boolean take(long bytes) {
            synchronized (SharedBudget.this) {
                if (isClosed) {
                    return true;
                } else if (bytes > available()) {
                    return false;
                }
                holders.add(this);
                add(bytes);
            }
            shrinkCaches();
            return true;
        }

        /** The same for what the query can do without, which never takes more than half the budget. */
        boolean takeIfAmple(long bytes) {
            return (ofQueries + bytes <= total / 2 || held + bytes <= total / SMALL_SHARE) && take(bytes);
        }

        /** Takes the bytes, and waits for them if it must. {@code check} throws if the query has been stopped. */
        void await(long bytes, Runnable check) {
            if (take(bytes)) {
                return;
            }
            long start = System.nanoTime();
            try {
                do {
                    if (nanosWaited + System.nanoTime() - start >= patience.toNanos() || held + bytes > total) {
                        throw new ServerBusyException();
                    }
                    pause(bytes);
                    check.run();
                } while (!take(bytes));
            } finally {
                nanosWaited += System.nanoTime() - start;
                synchronized (SharedBudget.this) {
                    waiting.remove(this);
                    SharedBudget.this.notifyAll();
                }
            }
        }

        void give(long bytes) {
            synchronized (SharedBudget.this) {
                if (!isClosed) {
                    add(-bytes);
                    SharedBudget.this.notifyAll();
                }
            }
        }

        /** Gives all back. What the query takes until it notices its end is not counted. */
        void close() {
            synchronized (SharedBudget.this) {
                if (holders.remove(this)) {
                    give(held);
                }
                isClosed = true;
            }
        }

        private long claim() {
            return Math.max(0, limit - held);
        }

        private void add(long bytes) {
            synchronized (SharedBudget.this) {
                held = held + bytes;
                ofQueries = ofQueries + bytes;
            }
        }

        @SuppressWarnings("WaitNotInLoop") // the loop is in await, which checks for a stop outside the lock
        private void pause(long bytes) {
            synchronized (SharedBudget.this) {
                waiting.add(this);
                try {
                    if (bytes > available()) {
                        SharedBudget.this.wait(MILLIS_BETWEEN_CHECKS);
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }
}

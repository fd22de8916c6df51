package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.tuning.Threading;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one SAIL lends to large queries. A query's own thread always works too, and gets help only while fewer
 * threads are at such work than the pool's size. So many queries at once run as they would with no executor.
 */
public final class WorkerPool implements AutoCloseable {
    /** The caller alone. */
    public static final WorkerPool SOLO = new WorkerPool(1);

    private final int size;
    private final boolean isEager;
    private final AtomicInteger busy = new AtomicInteger();
    private final ThreadPoolExecutor executor;

    /** A pool of so many threads, with the caller's. They start when they are needed, and end when they are idle. */
    public WorkerPool(int size) {
        this(size, false);
    }

    private WorkerPool(int size, boolean isEager) {
        this.size = size;
        this.isEager = isEager;
        int helpers = Math.max(1, size - 1);
        executor = new ThreadPoolExecutor(
                helpers,
                helpers,
                Threading.IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> {
                    Thread thread = new Thread(task, "rdf4j-epp-helper");
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
        executor.allowCoreThreadTimeOut(true);
    }

    /** A pool that takes on the smallest work too, so that small data shows the faults of threads. */
    public static WorkerPool eager(int size) {
        return new WorkerPool(size, true);
    }

    /** How many threads may work, with the caller's. */
    public int size() {
        return size;
    }

    /** How many would help now. */
    public int idle() {
        return Math.max(0, size - 1 - busy.get());
    }

    /** Whether it takes on any work, worth sharing or not. */
    public boolean isEager() {
        return isEager;
    }

    /** The least amount of some work that is worth sharing, given the usual one. */
    public int least(int usual) {
        return isEager ? 1 : usual;
    }

    /**
     * Does the work as member 0, while up to so many helpers do it as members from 1 on. It must be such that member 0 can
     * do it all. No helper is at it when this ends.
     *
     * @param stop makes the helpers leave soon. It runs if the caller fails or is interrupted.
     */
    public void run(int helpers, IntConsumer work, Runnable stop) {
        List<Task> tasks = new ArrayList<>();
        busy.incrementAndGet();
        boolean isDone = false;
        try {
            while (tasks.size() < helpers && busy.getAndUpdate(count -> count < size ? count + 1 : count) < size) {
                Task task = new Task(work, tasks.size() + 1);
                tasks.add(task);
                executor.execute(task);
            }
            if (isEager && !tasks.isEmpty()) {
                tasks.get(0).spinUntilEnded();
            }
            work.accept(0);
            isDone = true;
        } finally {
            if (!isDone) {
                stop.run();
            }
            tasks.forEach(task -> task.await(stop));
            busy.addAndGet(-1 - tasks.size());
        }
        for (Task task : tasks) {
            if (task.failure instanceof Error error) {
                throw error;
            } else if (task.failure instanceof RuntimeException failure) {
                throw failure;
            }
        }
    }

    /** Lets the threads end. Queries that are running go on without them. */
    @Override
    public void close() {
        // An interrupt would close the files of a NativeStore.
        executor.shutdown();
    }

    private static final class Task implements Runnable {
        private final IntConsumer work;
        private final int member;
        private final AtomicBoolean isTaken = new AtomicBoolean();
        private final CountDownLatch ended = new CountDownLatch(1);
        private @Nullable Throwable failure;

        Task(IntConsumer work, int member) {
            this.work = work;
            this.member = member;
        }

        @Override
        public void run() {
            if (isTaken.compareAndSet(false, true)) {
                try {
                    work.accept(member);
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    ended.countDown();
                }
            }
        }

        /** Waking a thread takes longer than most of these waits. */
        void spinUntilEnded() {
            long deadline = System.nanoTime() + Threading.SPIN_NANOS;
            while (ended.getCount() > 0 && System.nanoTime() - deadline < 0) {
                Thread.onSpinWait();
            }
        }

        /** A task that has not begun is called off. */
        void await(Runnable stop) {
            if (isTaken.compareAndSet(false, true)) {
                return;
            }
            spinUntilEnded();
            boolean wasInterrupted = false;
            while (ended.getCount() > 0) {
                try {
                    ended.await();
                } catch (InterruptedException e) {
                    wasInterrupted = true;
                    stop.run();
                }
            }
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

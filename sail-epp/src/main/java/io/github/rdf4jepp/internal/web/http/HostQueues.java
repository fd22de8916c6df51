package io.github.rdf4jepp.internal.web.http;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Runs tasks in the order given for each host, a few at a time, so that a slow host holds up no other. */
final class HostQueues implements AutoCloseable {
    private final int tasksPerHost;
    private final ExecutorService threads;
    private final Map<String, HostQueue> hosts = new HashMap<>();

    HostQueues(int tasksPerHost, int tasksInAll, ThreadFactory factory) {
        this.tasksPerHost = tasksPerHost;
        this.threads = Executors.newFixedThreadPool(tasksInAll, factory);
    }

    /** Queues a task that throws nothing. Does nothing once closed. */
    synchronized void submit(String hostName, Runnable task) {
        if (threads.isShutdown()) {
            return;
        }
        HostQueue host = hosts.computeIfAbsent(hostName, name -> new HostQueue());
        host.waiting.add(task);
        if (host.workers < tasksPerHost) {
            host.workers++;
            threads.execute(() -> work(host));
        }
    }

    @Override
    public synchronized void close() {
        threads.shutdownNow();
        hosts.clear();
    }

    private void work(HostQueue host) {
        for (Runnable task = next(host); task != null; task = next(host)) {
            task.run();
        }
    }

    private synchronized @Nullable Runnable next(HostQueue host) {
        Runnable task = threads.isShutdown() ? null : host.waiting.poll();
        if (task == null) {
            host.workers--;
        }
        return task;
    }

    private static final class HostQueue {
        final Queue<Runnable> waiting = new ArrayDeque<>();
        int workers;
    }
}

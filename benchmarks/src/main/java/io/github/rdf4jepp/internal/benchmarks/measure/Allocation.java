package io.github.rdf4jepp.internal.benchmarks.measure;

import com.sun.management.ThreadMXBean;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/** The bytes that all threads allocate for the first runs of a query, which bounds what it builds, keeps and uses. */
public record Allocation(Query query) implements Task {
    @Override
    public String manner() {
        return "allocation";
    }

    @Override
    public Phase phase() {
        return Phase.REOPENS;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Session session = bench.session();
        session.reopen();
        Map<Long, Long> before = allocated();
        for (int run = 0; run < RetainedHeap.RUNS; run++) {
            if (!bench.stopwatch().once(session.query(query.text())).finished()) {
                return Outcome.failed("it timed out");
            }
        }
        // The helpers of the SAIL before may have ended meanwhile, and their counts with them.
        return Outcome.bytes(allocated().entrySet().stream()
                .mapToLong(thread -> thread.getValue() - before.getOrDefault(thread.getKey(), 0L))
                .sum());
    }

    private static Map<Long, Long> allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<Long, Long> byThread = new HashMap<>();
        for (long id : threads.getAllThreadIds()) {
            byThread.put(id, threads.getThreadAllocatedBytes(id));
        }
        byThread.values().removeIf(bytes -> bytes < 0);
        return byThread;
    }
}

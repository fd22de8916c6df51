package io.github.rdf4jepp.internal.benchmarks.measure;

import com.sun.management.ThreadMXBean;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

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
        long before = allocated();
        for (int run = 0; run < RetainedHeap.RUNS; run++) {
            if (!bench.stopwatch().once(session.query(query.text())).finished()) {
                return Outcome.failed("it timed out");
            }
        }
        return Outcome.bytes(allocated() - before);
    }

    private static long allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jSession;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/**
 * Heap that the SAIL holds, as a full collection shows it.
 *
 * @param query what fills the cache, or the search
 * @param ofSearch whether to weigh the open result at its first row, and not the cache after the last
 */
public record HeldHeap(Query query, boolean ofSearch) implements Task {
    @Override
    public String manner() {
        return "heap";
    }

    @Override
    public Phase phase() {
        return ofSearch ? Phase.READS : Phase.REOPENS;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Rdf4jSession session = (Rdf4jSession) bench.session();
        if (ofSearch) {
            session.query(query.text()).run(Operation.NO_LIMIT);
            long before = Bench.usedHeap();
            return Outcome.bytes(session.atFirstRow(query.text(), Bench::usedHeap) - before);
        }
        // A reopened store lets go of the SAIL's cache.
        for (int run = 0; run < RetainedHeap.RUNS; run++) {
            session.query(query.text()).run(Operation.NO_LIMIT);
        }
        long full = Bench.usedHeap();
        session.reopen();
        return Outcome.bytes(full - Bench.usedHeap());
    }
}

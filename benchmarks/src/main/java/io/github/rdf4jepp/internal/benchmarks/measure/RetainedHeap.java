package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;

/**
 * The heap that the store and everything on it hold, once the queries have run.
 *
 * @param reopens whether they run on a newly opened SAIL, and not on the one that was timed
 */
public record RetainedHeap(Dataset dataset, List<Query> queries, boolean reopens) implements Task {
    /** Enough runs for the SAIL to build whatever it would build for the query. */
    static final int RUNS = 3;

    @Override
    public Query query() {
        return Query.of("heap", dataset, "");
    }

    @Override
    public String manner() {
        return "retained";
    }

    @Override
    public Phase phase() {
        return Phase.REOPENS;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Session session = bench.session();
        if (reopens) {
            session.reopen();
        }
        // MemoryStore keeps the text of a term once it is read, which must count on both sides.
        session.query("SELECT * { ?s ?p ?o }").run(Operation.NO_LIMIT);

        for (Query query : queries) {
            for (int run = 0; run < RUNS; run++) {
                Outcome outcome = bench.stopwatch().once(session.query(query.text()));
                if (!outcome.finished()) {
                    return Outcome.failed(query.id() + " timed out");
                }
            }
        }
        return Outcome.bytes(Bench.usedHeap() - bench.heapWithoutStore());
    }
}

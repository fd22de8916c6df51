package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** One side's warm time for one of the many queries of a log, which a {@link Replay} takes briefly. */
public record LoggedQuery(Query query, boolean ofPeer) implements Task {
    @Override
    public String manner() {
        return "replayed";
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        return bench.replay().outcome(this);
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/**
 * One side's time for a task at which a pair of engines take turns. A shared machine changes speed by more than a close
 * target allows, and over seconds, so only turns of milliseconds put both sides under the same conditions.
 */
public record InTurns(Repeated task, boolean ofPeer) implements Task {
    @Override
    public Query query() {
        return task.query();
    }

    @Override
    public String manner() {
        return task.manner() + (ofPeer ? ", the peer" : "");
    }

    @Override
    public boolean hasRows() {
        return task.hasRows();
    }

    @Override
    public Phase phase() {
        return task.phase();
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        return bench.inTurns(task).get(ofPeer ? 1 : 0);
    }
}

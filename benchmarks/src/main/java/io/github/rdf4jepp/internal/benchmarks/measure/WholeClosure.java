package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jSession;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;

/**
 * The time to read all of a closure from a newly opened SAIL; or on a bare store, to add those triples.
 *
 * @param reasoner the engine whose closure it is
 */
public record WholeClosure(Dataset dataset, Rdf4jEngine reasoner) implements Repeated {
    private static final int SAMPLES = 9;

    @Override
    public Query query() {
        return Query.of("closure", dataset, "");
    }

    @Override
    public String manner() {
        return "whole closure";
    }

    @Override
    public Phase phase() {
        return Phase.REOPENS;
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Rdf4jSession session = (Rdf4jSession) bench.session();
        if (bench.engine().isOurs()) {
            return new Work(session::reopen, limitSeconds -> Answer.counted(session.scan(null)), SAMPLES);
        }
        List<Statement> closure = reasoner.closure(dataset);
        Operation add = limitSeconds -> {
            try (Rdf4jSession bare = Rdf4jSession.inMemory(closure, store -> store)) {
                return Answer.counted(closure.size());
            }
        };
        return new Work(null, add, SAMPLES);
    }
}

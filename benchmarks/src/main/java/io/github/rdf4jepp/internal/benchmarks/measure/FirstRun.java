package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The time of a query as the first on a newly opened store, taken once and with no limit. */
public record FirstRun(Query query) implements Task {
    @Override
    public String manner() {
        return "first run";
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Session session = bench.session();
        session.reopen();
        return Stopwatch.toTheEnd(session.query(query.text()));
    }
}

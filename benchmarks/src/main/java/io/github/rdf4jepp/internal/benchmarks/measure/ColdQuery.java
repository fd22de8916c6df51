package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The time of a query as the first on a newly opened store, in a JVM whose code is compiled. */
public record ColdQuery(Query query) implements Task {
    @Override
    public String manner() {
        return "cold";
    }

    @Override
    public Phase phase() {
        return Phase.REOPENS;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Session session = bench.session();
        return bench.stopwatch().timeAfter(session::reopen, session.query(query.text()), 1);
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The time of a query as the first on a newly opened store, in a JVM whose code is compiled. */
public record ColdQuery(Query query) implements Repeated {
    @Override
    public String manner() {
        return "cold";
    }

    @Override
    public Phase phase() {
        return Phase.REOPENS;
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Session session = bench.session();
        return new Work(session::reopen, session.query(query.text()), 1);
    }
}

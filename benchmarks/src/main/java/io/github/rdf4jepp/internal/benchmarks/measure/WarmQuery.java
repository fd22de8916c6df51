package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The time of a query that has run before. */
public record WarmQuery(Query query) implements Task {
    @Override
    public String manner() {
        return "warm";
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        return bench.stopwatch().time(bench.session().query(query.text()));
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The time of a query that has run before. */
public record WarmQuery(Query query) implements Repeated {
    @Override
    public String manner() {
        return "warm";
    }

    @Override
    public Work work(Bench bench) throws IOException {
        return new Work(null, bench.session().query(query.text()), 1);
    }
}

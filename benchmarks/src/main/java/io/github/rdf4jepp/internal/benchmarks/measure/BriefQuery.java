package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/** The warm time of one of many queries on a large graph, as {@link BriefTiming} takes it. */
public record BriefQuery(Query query) implements Task {

    @Override
    public String manner() {
        return "brief";
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        return bench.briefTiming().time(query);
    }
}

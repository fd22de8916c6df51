package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;

/** One byte for each of so many things, so that a ratio to it is the bytes for each. Nothing is measured. */
public record ByteForEach(Query query, long things) implements Task {
    @Override
    public String manner() {
        return "a byte for each";
    }

    @Override
    public Outcome perform(Bench bench) {
        return Outcome.bytes(things);
    }
}

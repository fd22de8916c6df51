package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The time to parse a dataset into a new store and commit it.
 *
 * @param samples how many loads to time at least
 */
public record Load(Dataset dataset, int samples) implements Repeated {
    @Override
    public Query query() {
        return Query.of("load", dataset, "");
    }

    @Override
    public String manner() {
        return "new store";
    }

    @Override
    public boolean hasRows() {
        return false;
    }

    @Override
    public Phase phase() {
        return Phase.WRITES;
    }

    @Override
    public Work work(Bench bench) {
        bench.discard();
        Runnable discard = () -> {
            bench.discard();
            System.gc();
        };
        Operation load = limitSeconds -> {
            try {
                bench.open();
                return Answer.counted(0);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        return new Work(discard, load, samples);
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A task that times one operation again and again, so that two engines can also take turns at it. */
public interface Repeated extends Task {
    /**
     * What is repeated.
     *
     * @param setUp an untimed step before each run
     * @param samples how many runs to time at least
     */
    record Work(@Nullable Runnable setUp, Operation operation, int samples) {}

    /** The work on this bench. */
    Work work(Bench bench) throws IOException;

    @Override
    default Outcome perform(Bench bench) throws IOException {
        return bench.time(work(bench));
    }
}

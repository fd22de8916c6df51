package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.Serializable;

/** One task on one engine: one cell of a table. */
public record Measurement(Engine engine, Task task) implements Serializable {
    /** The warm time of a query. */
    public static Measurement warm(Engine engine, Query query) {
        return new Measurement(engine, new WarmQuery(query));
    }

    /** The engine whose figure this is, which of a pair is one of the two. */
    public Engine side() {
        return engine instanceof Pair pair ? (task.ofPeer() ? pair.peer() : pair.subject()) : engine;
    }

    /** Whether both run the same text on the same data and engine, so that one's time-out holds for the other. */
    boolean repeats(Measurement other) {
        return side().equals(other.side()) && task.query().equals(other.task.query());
    }

    @Override
    public String toString() {
        return task.query().id() + " (" + task.query().dataset().name() + ", " + task.manner() + ") on " + side().id();
    }
}

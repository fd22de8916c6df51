package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.Serializable;

/** One task on one engine: one cell of a table. */
public record Measurement(Engine engine, Task task) implements Serializable {
    /** The warm time of a query. */
    public static Measurement warm(Engine engine, Query query) {
        return new Measurement(engine, new WarmQuery(query));
    }

    /** Whether both run the same text on the same data and engine, so that one's time-out holds for the other. */
    boolean repeats(Measurement other) {
        return engine.equals(other.engine) && task.query().equals(other.task.query());
    }

    @Override
    public String toString() {
        return task.query().id() + " (" + task.query().dataset().name() + ", " + task.manner() + ") on " + engine.id();
    }
}

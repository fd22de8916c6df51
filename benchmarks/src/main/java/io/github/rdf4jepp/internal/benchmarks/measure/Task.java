package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.io.Serializable;

/** A way of measuring an engine. It is sent to the engine's JVM, and equal tasks run once, so make it a record. */
public interface Task extends Serializable {
    /** The order of tasks in a JVM: those that leave the store as they found it come first. */
    enum Phase {
        READS,
        REOPENS,
        WRITES
    }

    /** The query, which also gives the dataset and the id for {@code --query}. */
    Query query();

    /** What sets this task apart from others on the same query, in a word or two. */
    String manner();

    default Phase phase() {
        return Phase.READS;
    }

    /** Whether it is the peer's side, where two take turns. */
    default boolean ofPeer() {
        return false;
    }

    /** Whether its answer is rows, which are then shown and compared. */
    default boolean hasRows() {
        return true;
    }

    /** Whether it runs the query on changed data, so that its answer compares only with that of the same task. */
    default boolean changesAnswer() {
        return false;
    }

    Outcome perform(Bench bench) throws IOException;
}

package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;

/** Something that answers queries. It is sent to a JVM of its own, so make it an enum or a record. */
public interface Engine extends Serializable {
    /** The name for {@code --engine}. */
    String id();

    /** The heading of its column. */
    String title();

    /** Builds what is kept in the work folder between runs. This is called outside the measuring JVM. */
    default void prepare(Dataset dataset, Path work) throws IOException {}

    /** Whether it is this project's and no peer. Its first run may build what later ones use, so cannot stand for them. */
    default boolean isOurs() {
        return false;
    }

    /** The heap of its JVM, as for {@code -Xmx}. */
    default String heap() {
        return "4g";
    }

    /**
     * Loads or opens the dataset.
     *
     * @param scratch a folder that is deleted afterwards
     */
    Session open(Dataset dataset, Path work, Path scratch) throws IOException;

    /** Puts back what the engine needs of the JVM's global state, after another has run there. */
    default void takeTurn() {}
}

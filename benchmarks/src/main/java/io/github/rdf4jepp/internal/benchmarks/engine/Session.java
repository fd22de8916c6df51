package io.github.rdf4jepp.internal.benchmarks.engine;

import java.util.List;
import org.eclipse.rdf4j.model.Statement;

/** One dataset in one engine. */
public interface Session extends AutoCloseable {
    /** The operation that parses and evaluates the query and reads its rows. This call itself is not timed. */
    Operation query(String text);

    /** Makes the store a newly opened one. */
    default void reopen() {
        throw new UnsupportedOperationException("this engine cannot be reopened");
    }

    /** Removes and adds statements in one transaction. */
    default void commit(List<Statement> removed, List<Statement> added) {
        throw new UnsupportedOperationException("this engine takes no updates");
    }

    /** Runs a SPARQL update, and commits it. */
    default void update(String text) {
        throw new UnsupportedOperationException("this engine takes no updates");
    }

    @Override
    default void close() {}
}

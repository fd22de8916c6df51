package io.github.rdf4jepp.internal.answers;

import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * The start of a query's result. A graph has a row for each triple, and an {@code ASK} has one row.
 *
 * @param kind which form of query gave them
 * @param lacksTextIndex whether the Server has said so of the repository
 */
public record Rows(Kind kind, List<String> columns, List<BindingSet> rows, boolean lacksTextIndex) {
    /** The columns of a graph. */
    static final List<String> TRIPLE = List.of("subject", "predicate", "object");

    /** The forms of a result. */
    public enum Kind {
        TABLE,
        GRAPH,
        BOOLEAN
    }
}

package io.github.rdf4jepp.internal.graph;

import org.eclipse.rdf4j.query.QueryEvaluationException;

/** Other queries hold the part of the {@link SharedBudget} that this one needs. It may well succeed later. */
public final class ServerBusyException extends QueryEvaluationException {
    private static final long serialVersionUID = 1;

    ServerBusyException() {
        super("The server has no memory to spare for this query. Try again when fewer large queries are running.");
    }
}

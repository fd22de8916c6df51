package io.github.rdf4jepp.internal.endpoint.client;

import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** A failure that names the endpoint. */
public final class EndpointException extends QueryEvaluationException {
    private static final long serialVersionUID = 1L;

    private final boolean blamesQuery;

    /** The problem continues a sentence that begins with the endpoint. */
    public EndpointException(Address endpoint, String problem) {
        this(endpoint, problem, false, null);
    }

    EndpointException(Address endpoint, String problem, boolean blamesQuery, @Nullable Throwable cause) {
        super("the endpoint " + endpoint.name() + " " + problem, cause);
        this.blamesQuery = blamesQuery;
    }

    /** Whether the endpoint works but would not run this query, so that it might run simpler ones. */
    public boolean blamesQuery() {
        return blamesQuery;
    }
}
